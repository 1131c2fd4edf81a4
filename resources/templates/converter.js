// $NAME$, a converter: Decode turns the request into a COMMAREA, and Encode turns that into the response.
// To reach the fields of a copybook, use area.record with its name.

const COMMAREA_LENGTH = 256;

function decode(p, cics) {
    const path = cics.storage(p.decode_resource_ptr, p.decode_resource_length).text();
    const area = cics.getmain(COMMAREA_LENGTH);
    area.setText(0, path.padEnd(COMMAREA_LENGTH));

    p.decode_data_ptr = area.address;
    p.decode_input_data_len = p.decode_output_data_len = area.length;
}

function encode(p, cics) {
    const area = cics.storage(p.encode_data_ptr, p.encode_input_data_len);
    const body = JSON.stringify({commarea: area.text().trim()});

    p.encode_data_ptr = cics.response({headers: {'Content-Type': 'application/json'}, body}).address;
    cics.freemain(area);
}
