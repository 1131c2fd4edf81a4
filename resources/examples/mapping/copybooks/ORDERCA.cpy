       01  ORDER-AREA.
           05  ORD-FUNCTION          PIC X(5).
           05  ORD-RC                PIC 99.
               88  ORD-NOT-FOUND     VALUE 4.
           05  ORD-NUMBER            PIC 9(6).
           05  ORD-CUSTOMER          PIC X(24).
           05  ORD-CURRENCY          PIC X(3).
           05  ORD-TOTAL             PIC S9(9)V99 COMP-3.
           05  ORD-LINE-COUNT        PIC S9(4) COMP.
           05  ORD-LINE OCCURS 0 TO 10 DEPENDING ON ORD-LINE-COUNT.
               10  LINE-ITEM         PIC X(12).
               10  LINE-QUANTITY     PIC 9(3).
               10  LINE-PRICE        PIC S9(5)V99 COMP-3.
