// $NAME$, an analyzer: decides which converter and which program get the request.
// Name it as a service's URM. The list starts with what the URIMAP says, if one matched.

function analyze(p, cics) {
    if (p.wbra_request_type !== WBRA_REQUEST_HTTP) {
        p.wbra_response = URP_EXCEPTION;
        return;
    }
    const method = cics.storage(p.wbra_method_ptr, p.wbra_method_length).text();
    const path = cics.storage(p.wbra_resource_ptr, p.wbra_resource_length).text();
    cics.log(method, path);

    // Choose here: set p.wbra_converter_program and p.wbra_server_program.
    if (!p.wbra_server_program)
        p.wbra_server_program = 'DFHWBERX';     // answers 404
}
