      * A converter: Decode turns the request into the COMMAREA, and
      * Encode turns the COMMAREA into the response.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. $NAME$.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  WS-BUFFER                   USAGE POINTER.
       01  WS-NEXT                     PIC S9(4) COMP VALUE 1.
       01  CRLF                        PIC X(2) VALUE X'0D25'.
       COPY DFHWBUCO.
       LINKAGE SECTION.
       COPY DFHWBCDO.
      * Put the application's own copybook here.
       01  APPLICATION-AREA.
           05  AREA-TEXT               PIC X(80).
       01  LK-TEXT                     PIC X(32767).
       01  RESPONSE.
           05  RESPONSE-LENGTH         PIC S9(8) COMP.
           05  RESPONSE-TEXT           PIC X(1020).
       PROCEDURE DIVISION.
           MOVE URP-OK TO CONVERTER-RESPONSE
           EVALUATE CONVERTER-FUNCTION
               WHEN URP-DECODE
                   PERFORM BUILD-COMMAREA
               WHEN URP-ENCODE
                   PERFORM BUILD-RESPONSE
               WHEN OTHER
                   MOVE URP-INVALID TO CONVERTER-RESPONSE
           END-EVALUATE
           EXEC CICS RETURN END-EXEC.

       BUILD-COMMAREA.
           EXEC CICS GETMAIN SET(WS-BUFFER)
                FLENGTH(LENGTH OF APPLICATION-AREA) END-EXEC
           SET ADDRESS OF APPLICATION-AREA TO WS-BUFFER
           INITIALIZE APPLICATION-AREA
           IF DECODE-USER-DATA-LENGTH > 0
               SET ADDRESS OF LK-TEXT TO DECODE-USER-DATA-PTR
               MOVE LK-TEXT(1:DECODE-USER-DATA-LENGTH) TO AREA-TEXT
           END-IF
           SET DECODE-DATA-PTR TO WS-BUFFER
           MOVE LENGTH OF APPLICATION-AREA
               TO DECODE-INPUT-DATA-LEN DECODE-OUTPUT-DATA-LEN.

       BUILD-RESPONSE.
           SET ADDRESS OF APPLICATION-AREA TO ENCODE-DATA-PTR
           EXEC CICS GETMAIN SET(WS-BUFFER)
                FLENGTH(LENGTH OF RESPONSE) END-EXEC
           SET ADDRESS OF RESPONSE TO WS-BUFFER
           STRING 'HTTP/1.1 200 OK' CRLF
               'Content-Type: text/plain' CRLF CRLF AREA-TEXT
               DELIMITED BY SIZE INTO RESPONSE-TEXT POINTER WS-NEXT
      *   The length counts its own four bytes.
           COMPUTE RESPONSE-LENGTH = WS-NEXT - 1 + 4
           EXEC CICS FREEMAIN DATA(APPLICATION-AREA) END-EXEC
           SET ENCODE-DATA-PTR TO WS-BUFFER.
