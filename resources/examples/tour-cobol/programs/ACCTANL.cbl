      * The analyzer: decides which converter and which program get the
      * request.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. ACCTANL.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  WS-METHOD                   PIC X(8).
           88  METHOD-ALLOWED          VALUE 'GET' 'HEAD' 'POST'.
       01  WS-PATH.
           05  PATH-ROOT               PIC X.
           05  PATH-SERVICE            PIC X(16).
           05  PATH-ACCOUNT            PIC X(16).
           05  PATH-ACTION             PIC X(16).
       COPY DFHWBUCO.
       LINKAGE SECTION.
       COPY DFHWBTDO.
       01  LK-TEXT                     PIC X(32767).
       PROCEDURE DIVISION.
           SET ADDRESS OF LK-TEXT TO WBRA-METHOD-PTR
           MOVE LK-TEXT(1:WBRA-METHOD-LENGTH) TO WS-METHOD
           SET ADDRESS OF LK-TEXT TO WBRA-RESOURCE-PTR
           UNSTRING LK-TEXT(1:WBRA-RESOURCE-LENGTH) DELIMITED BY '/'
               INTO PATH-ROOT PATH-SERVICE PATH-ACCOUNT PATH-ACTION

           MOVE URP-OK TO WBRA-RESPONSE
           EVALUATE TRUE
               WHEN PATH-SERVICE NOT = 'accounts'
      *           DFHWBERX answers 404.
                   MOVE 'DFHWBERX' TO WBRA-SERVER-PROGRAM
               WHEN NOT METHOD-ALLOWED
      *           The client gets 400.
                   MOVE URP-EXCEPTION TO WBRA-RESPONSE
                   MOVE 1 TO WBRA-REASON
               WHEN OTHER
                   PERFORM CHOOSE-PROGRAMS
           END-EVALUATE
           EXEC CICS RETURN END-EXEC.

       CHOOSE-PROGRAMS.
           MOVE 'ACCTCNV' TO WBRA-CONVERTER-PROGRAM
      *   While held at analyzer.return, try ACCTSAV here.
           MOVE 'ACCTINQ' TO WBRA-SERVER-PROGRAM
      *   The token is a note for the converter.
           IF PATH-ACTION = 'interest'
               MOVE 'INTEREST' TO WBRA-USER-TOKEN
           END-IF
           IF PATH-ACCOUNT = 'page'
               MOVE 'HTML' TO WBRA-USER-TOKEN
           END-IF.
