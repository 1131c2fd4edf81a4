      * The COMMAREA of the account programs.
       01  ACCT.
           05  ACCT-NUMBER             PIC 9(8).
           05  ACCT-STATUS             PIC X.
               88  ACCT-FOUND          VALUE 'F'.
               88  ACCT-NOT-FOUND      VALUE 'N'.
           05  ACCT-NAME               PIC X(20).
           05  ACCT-KIND               PIC X(8).
           05  ACCT-BAL                PIC S9(9)V99 COMP-3.
           05  ACCT-ENTRY-COUNT        PIC S9(4) COMP.
           05  ACCT-ENTRY              OCCURS 3 TIMES.
               10  ENTRY-TEXT          PIC X(12).
               10  ENTRY-AMOUNT        PIC S9(7)V99 COMP-3.
