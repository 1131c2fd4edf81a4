function main(commarea, cics) { commarea.setText(0, 'SCRIPT'); }
