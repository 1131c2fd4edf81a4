// $NAME$, an application program. Behind a converter it answers in its COMMAREA; with an entry under
// "commareas" in eyecatcher.json, commarea.record() gives the fields of its copybook.

function main(commarea, cics) {
    cics.log('called with', commarea.length, 'bytes');
}
