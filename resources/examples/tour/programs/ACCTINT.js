// Adds 2% interest. It runs second, after Encode has looped back.

function main(commarea, cics) {
    const account = commarea.record();
    const interest = Math.round(account.acct_bal * 2) / 100;
    account.acct_entry[account.acct_entry_count++] = {entry_text: 'INTEREST', entry_amount: interest};
    account.acct_bal += interest;
}
