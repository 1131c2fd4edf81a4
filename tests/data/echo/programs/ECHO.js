// Answers any request with its own body.

function main(commarea, cics) {
    const body = cics.exec('WEB RECEIVE', {into: true, maxlength: 32767}).into;
    cics.exec('WEB SEND', {from: body || 'empty', mediatype: 'text/plain', serverconv: 'SRVCONVERT'});
}
