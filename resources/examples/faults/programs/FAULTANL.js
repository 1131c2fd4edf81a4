// The analyzer. Each `if` is a mistake; /correct makes none.

function analyze(p, cics) {
    const fault = cics.storage(p.wbra_resource_ptr, p.wbra_resource_length).text(1);
    p.wbra_converter_program = 'FAULTCNV';
    p.wbra_server_program = 'ORDER';

    if (fault === 'no-program')
        p.wbra_server_program = 'ORDERS';
    if (fault === 'input-field-changed')
        p.wbra_method_length = 0;
    if (fault === 'variant-character') {
        p.wbra_characterset = 'iso-8859-1';
        p.wbra_hostcodepage = '1047';           // the programs use 037
    }
}
