// The analyzer. TCP may deliver a line in pieces, so it asks for more until it has the line feed.

const ASCII_LINE_FEED = 0x0A;

function analyze(p, cics) {
    // Nothing is converted yet: these are the client's own bytes.
    const end = cics.storage(p.wbra_user_data_ptr, p.wbra_user_data_length).bytes().indexOf(ASCII_LINE_FEED);
    if (end < 0) {
        p.wbra_response = URP_EXCEPTION;
        p.wbra_reason = URP_RECEIVE_OUTSTANDING;
        return;
    }
    p.wbra_user_data_length = end;      // what is cut off becomes nulls
    p.wbra_server_program = 'STOCK';
}
