      * The application: looks up a current account. It knows nothing
      * of HTTP.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. ACCTINQ.
       DATA DIVISION.
       LINKAGE SECTION.
       COPY ACCTCA REPLACING ACCT BY DFHCOMMAREA.
       PROCEDURE DIVISION.
           SET ACCT-FOUND TO TRUE
           MOVE 'CURRENT' TO ACCT-KIND
           EVALUATE ACCT-NUMBER
               WHEN 7
                   MOVE 'CORNER BAKERY' TO ACCT-NAME
                   MOVE -12.50 TO ACCT-BAL
               WHEN 42
                   MOVE 'HARBOUR BOOKSHOP' TO ACCT-NAME
                   MOVE 1250.75 TO ACCT-BAL
                   MOVE 1 TO ACCT-ENTRY-COUNT
                   MOVE 'RENT' TO ENTRY-TEXT(1)
                   MOVE -800 TO ENTRY-AMOUNT(1)
               WHEN 13
                   EXEC CICS ABEND ABCODE('ACCT') END-EXEC
               WHEN OTHER
                   SET ACCT-NOT-FOUND TO TRUE
           END-EVALUATE
           EXEC CICS RETURN END-EXEC.
