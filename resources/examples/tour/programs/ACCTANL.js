// The analyzer: decides which converter and which program get the request.

function analyze(p, cics) {
    const method = cics.storage(p.wbra_method_ptr, p.wbra_method_length).text();
    const path = cics.storage(p.wbra_resource_ptr, p.wbra_resource_length).text();

    if (!/^\/accounts(\/|$)/.test(path)) {
        p.wbra_server_program = 'DFHWBERX';     // answers 404
        return;
    }
    if (method !== 'GET' && method !== 'HEAD' && method !== 'POST') {
        p.wbra_response = URP_EXCEPTION;        // the client gets 400
        p.wbra_reason = 1;
        return;
    }
    p.wbra_converter_program = 'ACCTCNV';
    p.wbra_server_program = 'ACCTINQ';          // while held at analyzer.return, try ACCTSAV here

    // The token is a note for the converter.
    if (path.endsWith('/interest'))
        p.wbra_user_token = 'INTEREST';
    else if (path === '/accounts/page')
        p.wbra_user_token = 'HTML';
}
