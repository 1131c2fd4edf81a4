// The application: looks up a current account. It knows nothing of HTTP.

const ACCOUNTS = {
    7: {name: 'CORNER BAKERY', balance: '-12.50', entries: []},
    42: {name: 'HARBOUR BOOKSHOP', balance: '1250.75', entries: [{entry_text: 'RENT', entry_amount: '-800.00'}]},
};

function main(commarea, cics) {
    const account = commarea.record();
    const number = account.acct_number;
    if (number === 13)
        cics.exec('ABEND', {abcode: 'ACCT'});

    const found = ACCOUNTS[number];
    account.acct_status = found ? 'F' : 'N';
    if (!found)
        return;
    account.acct_name = found.name;
    account.acct_kind = 'CURRENT';
    account.acct_bal = found.balance;
    account.acct_entry_count = found.entries.length;
    account.acct_entry = found.entries;
}
