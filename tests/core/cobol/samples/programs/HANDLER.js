function main(commarea, cics) { cics.log('the handler ran'); }
