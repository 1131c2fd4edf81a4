// A guest book. Entries live in a temporary storage queue, and the page is a document made of templates.

const QUEUE = 'GUESTS';
const LONGEST_FIELD = 200;
const ENTRIES_SHOWN = 20;

function main(commarea, cics) {
    if (cics.exec('WEB EXTRACT').httpmethod !== 'POST') {
        sendPage(cics, 200, '');
        return;
    }
    const name = field(cics, 'name');
    const message = field(cics, 'message');
    if (name === '' || name.length > LONGEST_FIELD || message.length > LONGEST_FIELD) {
        sendPage(cics, 400, 'Give a name, and keep each field within ' + LONGEST_FIELD + ' characters.');
        return;
    }
    cics.exec('WRITEQ TS', {queue: QUEUE, from: JSON.stringify({name: escaped(name), message: escaped(message)})});

    // After a redirect, reloading the page does not sign again.
    cics.exec('WEB WRITE', {httpheader: 'Location', value: '/'});
    cics.exec('WEB SEND', {statuscode: 303, from: 'Signed.', mediatype: 'text/plain'});
}

// Browsers post in the page's character set without naming it. Host page 1208 is UTF-8, so nothing is lost.
function field(cics, name) {
    const read = cics.exec('WEB READ', {formfield: name, characterset: 'utf-8', hostcodepage: '1208', nohandle: true});
    return read.resp === DFHRESP.NORMAL ? read.value.trim() : '';
}

// CICS puts symbols into a template as they are. Character references are safe in HTML and fit any code page.
function escaped(text) {
    return text.replace(/[\uD800-\uDBFF][\uDC00-\uDFFF]|[^\w .,]/g, character => '&#' + character.codePointAt(0) + ';');
}

function sendPage(cics, statuscode, notice) {
    const doctoken = cics.exec('DOCUMENT CREATE').doctoken;
    const insert = (template, symbols) => {
        for (const symbol of Object.keys(symbols))
            cics.exec('DOCUMENT SET', {doctoken, symbol, value: symbols[symbol], unescaped: true});
        cics.exec('DOCUMENT INSERT', {doctoken, template});
    };

    const first = cics.exec('READQ TS', {queue: QUEUE, item: 1, nohandle: true});
    const count = first.resp === DFHRESP.QIDERR ? 0 : first.numitems;
    insert('top', {notice, count});
    for (let item = count; item > Math.max(count - ENTRIES_SHOWN, 0); --item)
        insert('entry', JSON.parse(cics.exec('READQ TS', {queue: QUEUE, item}).into));
    insert('bottom', {});
    cics.exec('WEB SEND', {doctoken, statuscode, mediatype: 'text/html', characterset: 'utf-8'});
}
