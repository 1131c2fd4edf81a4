// An application that always abends.

function main(commarea, cics) {
    cics.exec('ABEND', {abcode: 'ORD1'});
}
