// Another application for the same COMMAREA. No request names it: put it in wbra_server_program yourself.

function main(commarea, cics) {
    const account = commarea.record();
    account.acct_status = 'F';
    account.acct_name = 'RAINY DAY FUND';
    account.acct_kind = 'SAVINGS';
    account.acct_bal = '9000.00';
}
