01 INCLUDED PIC X(20) VALUE 'from the copybook'.
