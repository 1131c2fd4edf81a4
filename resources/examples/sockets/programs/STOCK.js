// The application. With no converter, its COMMAREA is the message, and it leaves the reply there.

const IN_STOCK = new Map([['BOLT', 120], ['NUT', 75]]);

function main(commarea, cics) {
    const [verb, part] = commarea.text(0, 80).split('\x00')[0].trim().split(' ');
    const reply = (verb === 'STOCK' ? 'OK ' + (IN_STOCK.get(part) || 0) : 'ERROR try STOCK BOLT') + '\r\n';

    // The length word counts its own four bytes, and is not sent.
    commarea.setBytes(0, [0, 0, 0, reply.length + 4]);
    commarea.setText(4, reply);
}
