      * Another application for the same COMMAREA. No request names it:
      * put it in wbra_server_program yourself.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. ACCTSAV.
       DATA DIVISION.
       LINKAGE SECTION.
       COPY ACCTCA REPLACING ACCT BY DFHCOMMAREA.
       PROCEDURE DIVISION.
           SET ACCT-FOUND TO TRUE
           MOVE 'RAINY DAY FUND' TO ACCT-NAME
           MOVE 'SAVINGS' TO ACCT-KIND
           MOVE 9000 TO ACCT-BAL
           EXEC CICS RETURN END-EXEC.
