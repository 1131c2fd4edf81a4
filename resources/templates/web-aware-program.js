// $NAME$, a web-aware program: it reads the request and sends the response itself, with no converter.

function main(commarea, cics) {
    const request = cics.exec('WEB EXTRACT', {});
    cics.exec('WEB SEND', {from: '$NAME$ got ' + request.httpmethod + ' ' + request.path, mediatype: 'text/plain'});
}
