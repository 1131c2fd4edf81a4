function main(commarea) {
    commarea.record().greet_text = 'Hello';
}
