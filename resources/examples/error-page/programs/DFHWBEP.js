// The web error program. It shows both ways to answer: a buffer of its own, and WEB SEND.

const ADVICE = {404: 'There is no such page.', 503: 'This page is closed for now. Try again later.'};

function error(p, cics) {
    const status = p.wbep_http_response_code;
    if (!p.wbep_abend_code && !ADVICE[status])
        return;                                 // the default response stands

    // The details are for the log, not for the client.
    cics.log(cics.storage(p.wbep_message_ptr, p.wbep_message_len).text());
    const advice = ADVICE[status] || 'Something went wrong. Quote task ' + cics.eib.eibtaskn + ' when you report it.';

    const accept = cics.exec('WEB READ', {httpheader: 'Accept', nohandle: true}).value || '';
    if (accept.includes('application/json')) {
        // Unlike Encode's buffer, this one has no length word, so the pointer skips it.
        const buffer = cics.response({status, headers: {'Content-Type': 'application/json'},
                                      body: JSON.stringify({status, advice})});
        p.wbep_response_ptr = buffer.address + 4;
        p.wbep_response_len = buffer.length - 4;
        return;
    }
    const page = cics.exec('DOCUMENT CREATE', {template: 'sorry', symbollist: 'status=' + status + '&advice=' + advice});
    cics.exec('WEB SEND', {doctoken: page.doctoken, statuscode: status, mediatype: 'text/html'});
}
