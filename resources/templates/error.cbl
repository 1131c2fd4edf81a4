      * A web error program. Named DFHWBEP, it is called whenever a
      * request fails, and may replace the response.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. $NAME$.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  WS-STATUS                   PIC S9(4) COMP.
       01  WS-MEDIA-TYPE               PIC X(56) VALUE 'text/plain'.
       01  WS-TEXT.
           05  FILLER                  PIC X(19)
                                       VALUE 'The request failed '.
           05  FILLER                  PIC X(12) VALUE 'with status '.
           05  WS-STATUS-SHOWN         PIC 999.
       01  WS-REASON                   PIC X(5) VALUE 'Error'.
       COPY DFHWBUCO.
       LINKAGE SECTION.
       COPY DFHWBEPO.
       PROCEDURE DIVISION.
      *   WBEP-ERROR-CODE says why, and WBEP-ABEND-CODE which abend.
           MOVE WBEP-HTTP-RESPONSE-CODE TO WS-STATUS WS-STATUS-SHOWN
           EXEC CICS WEB SEND FROM(WS-TEXT)
                FROMLENGTH(LENGTH OF WS-TEXT)
                MEDIATYPE(WS-MEDIA-TYPE) SRVCONVERT
                STATUSCODE(WS-STATUS) STATUSTEXT(WS-REASON)
                STATUSLEN(LENGTH OF WS-REASON) NOHANDLE END-EXEC
           EXEC CICS RETURN END-EXEC.
