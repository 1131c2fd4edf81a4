      * An application. Given its COMMAREA by a converter, it fills
      * that in; otherwise it answers by itself, with WEB SEND.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. $NAME$.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  WS-GREETING                 PIC X(40)
                                       VALUE 'Hello from $NAME$'.
       01  WS-MEDIA-TYPE               PIC X(56) VALUE 'text/plain'.
       LINKAGE SECTION.
       01  DFHCOMMAREA                 PIC X(80).
       PROCEDURE DIVISION.
           IF EIBCALEN = LENGTH OF DFHCOMMAREA
               MOVE WS-GREETING TO DFHCOMMAREA
           ELSE
               EXEC CICS WEB SEND FROM(WS-GREETING)
                    FROMLENGTH(LENGTH OF WS-GREETING)
                    MEDIATYPE(WS-MEDIA-TYPE) SRVCONVERT END-EXEC
           END-IF
           EXEC CICS RETURN END-EXEC.
