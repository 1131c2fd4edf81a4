       01  ORDER-REC.
           05  ORDER-ITEM              PIC X(12).
           05  ORDER-PRICE             PIC S9(5)V99 COMP-3.
           05  ORDER-NOTE              PIC X(8).
