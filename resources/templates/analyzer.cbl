      * An analyzer: decides which converter and which program get a
      * request. The list arrives filled in from the URIMAP, if any.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. $NAME$.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  WS-PATH                     PIC X(256).
       01  WS-ROOT                     PIC X.
       01  WS-PROGRAM                  PIC X(8).
       COPY DFHWBUCO.
       LINKAGE SECTION.
       COPY DFHWBTDO.
       01  LK-TEXT                     PIC X(32767).
       PROCEDURE DIVISION.
           IF WBRA-EYECATCHER NOT = WBRA-EYECATCHER-INIT
               MOVE URP-INVALID TO WBRA-RESPONSE
               EXEC CICS RETURN END-EXEC
           END-IF
           IF WBRA-RESOURCE-LENGTH > 0
               SET ADDRESS OF LK-TEXT TO WBRA-RESOURCE-PTR
               MOVE LK-TEXT(1:WBRA-RESOURCE-LENGTH) TO WS-PATH
           END-IF
           UNSTRING WS-PATH DELIMITED BY '/' INTO WS-ROOT WS-PROGRAM

           MOVE URP-OK TO WBRA-RESPONSE
           EVALUATE TRUE
               WHEN WBRA-SERVER-PROGRAM > SPACES
      *           The URIMAP has chosen.
                   CONTINUE
               WHEN WS-PROGRAM = 'hello'
      *           Name WBRA-CONVERTER-PROGRAM too, if it needs one.
                   MOVE 'HELLO' TO WBRA-SERVER-PROGRAM
               WHEN OTHER
      *           The client gets 400.
                   MOVE URP-EXCEPTION TO WBRA-RESPONSE
           END-EVALUATE
           EXEC CICS RETURN END-EXEC.
