      * $NAME$: the layout of a COMMAREA.
       01  $NAME$.
           05  CA-RETURN-CODE      PIC 9(2).
               88  CA-OK           VALUE 0.
           05  CA-NAME             PIC X(30).
           05  CA-AMOUNT           PIC S9(9)V99 COMP-3.
