// $NAME$, the web error program: CICS calls the program named DFHWBEP whenever a request fails.
// If it sends nothing, the default response stands.

function error(p, cics) {
    // The details are for the log, not for the client.
    cics.log(cics.storage(p.wbep_message_ptr, p.wbep_message_len).text());

    const status = p.wbep_http_response_code;
    cics.exec('WEB SEND', {from: JSON.stringify({status}), statuscode: status, mediatype: 'application/json'});
}
