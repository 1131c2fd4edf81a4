// The converter: Decode turns the request into a COMMAREA, and Encode turns that into the response.

const COMMAREA_LENGTH = 96;

function decode(p, cics) {
    if (p.decode_entry_count > 1) {
        // Encode looped back. The COMMAREA stays as it is, and goes to a second program.
        p.decode_server_program = 'ACCTINT';
        p.decode_output_data_len = COMMAREA_LENGTH;
        return;
    }

    const number = accountNumber(p, cics);
    if (!/^\d{1,8}$/.test(number)) {
        p.decode_response = URP_EXCEPTION;
        p.decode_reason = URP_CORRUPT_CLIENT_DATA;      // the client gets 400
        return;
    }
    const area = cics.getmain(COMMAREA_LENGTH);
    area.initialize('ACCTCA').acct_number = number;
    p.decode_data_ptr = area.address;
    p.decode_input_data_len = p.decode_output_data_len = area.length;
}

// From the path /accounts/42, the JSON body {"number": 42} or the form's number=42.
function accountNumber(p, cics) {
    if (p.decode_user_data_length === 0)
        return cics.storage(p.decode_resource_ptr, p.decode_resource_length).text().split('/')[2];
    const body = cics.storage(p.decode_user_data_ptr, p.decode_user_data_length).text();
    try {
        return body.startsWith('number=') ? body.slice('number='.length) : String(JSON.parse(body).number);
    } catch (notJson) {
        return '';
    }
}

function encode(p, cics) {
    const area = cics.storage(p.encode_data_ptr, p.encode_input_data_len);
    const account = area.record('ACCTCA');
    const found = account.acct_found;
    const token = p.encode_user_token;

    if (found && token === 'INTEREST' && p.encode_entry_count === 1) {
        p.encode_response = URP_OK_LOOP;                // back to Decode
        return;
    }
    const answer = found ? summary(account) : {error: 'There is no account ' + account.acct_number + '.'};
    p.encode_data_ptr = cics.response({
        status: found ? 200 : 404,
        headers: {'Content-Type': token === 'HTML' ? 'text/html' : 'application/json'},
        body: token === 'HTML' ? page(answer) : JSON.stringify(answer),
    }).address;
    cics.freemain(area);
}

function summary(account) {
    const entries = [];
    const table = account.acct_entry;
    for (let index = 0, count = Math.min(account.acct_entry_count, 3); index < count; ++index) {
        const entry = table[index];
        entries.push({text: entry.entry_text, amount: entry.entry_amount});
    }
    return {number: account.acct_number, name: account.acct_name, kind: account.acct_kind,
            balance: account.acct_bal, entries};
}

function page(answer) {
    const escape = text => String(text).replace(/[&<>"']/g, character => '&#' + character.charCodeAt(0) + ';');
    const text = answer.error || answer.name + ' has a balance of ' + answer.balance.toFixed(2) + '.';
    return '<!DOCTYPE html><title>Accounts</title><body style="font-family: sans-serif; margin: 3em">' +
           '<h1>Accounts</h1><p>' + escape(text) + '</p><p><a href="/">Look up another</a></p>';
}
