// Prices an order. The only one on file is number 42.
function main(commarea, cics) {
    const order = commarea.record();
    if (order.ord_function === 'READ') {
        if (order.ord_number !== 42) {
            order.ord_rc = 4;
            return;
        }
        order.ord_customer = 'Brown & Sons';
        order.ord_currency = 'GBP';
        order.ord_line_count = 1;
        order.ord_line[0].line_item = 'KETTLE';
        order.ord_line[0].line_quantity = 2;
        order.ord_line[0].line_price = '19.95';
    } else {
        order.ord_number = 43;
    }
    let cents = 0;
    for (let index = 0; index < order.ord_line_count; ++index) {
        const line = order.ord_line[index];
        cents += line.line_quantity * Math.round(line.line_price * 100);
    }
    order.ord_total = (cents / 100).toFixed(2);
}
