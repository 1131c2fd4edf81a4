      * Eyecatcher's own, not IBM's. Generated from its lists by
      * EYECATCHER_UPDATE_DOCS=1 core_tests SuppliedCopybooksTest
       01  DFHCOMMAREA                          PIC X(208).
       01  DFHWBEPC                             REDEFINES DFHCOMMAREA.
           05  WBEP-PREFIX.
               10  WBEP-LENGTH                  PIC S9(4) COMP-5.
               10  WBEP-EYECATCHER              PIC X(8).
               10  WBEP-VERSION                 PIC S9(4) COMP-5.
           05  WBEP-DATA.
               10  WBEP-ERROR-CODE              PIC S9(4) COMP-5.
               10  WBEP-FLAGS                   PIC X(1).
                   88  WBEP-SUPPRESS-ABEND      VALUE X'80'.
               10  WBEP-ACTIVITY                PIC X(1).
               10  WBEP-ABEND-CODE              PIC X(4).
               10  WBEP-MESSAGE-NUMBER          PIC S9(8) COMP-5.
               10  WBEP-MESSAGE-PTR             USAGE POINTER.
               10  WBEP-MESSAGE-LEN             PIC S9(8) COMP-5.
               10  WBEP-RESPONSE-PTR            USAGE POINTER.
               10  WBEP-RESPONSE-LEN            PIC S9(8) COMP-5.
               10  WBEP-CLIENT-ADDRESS-LEN      PIC X(1).
               10  WBEP-CLIENT-ADDRESS          PIC X(15).
               10  WBEP-SERVER-ADDRESS-LEN      PIC X(1).
               10  WBEP-SERVER-ADDRESS          PIC X(15).
               10  WBEP-TCPIPSERVICE-NAME       PIC X(8).
               10  WBEP-CONVERTER-PROGRAM       PIC X(8).
               10  WBEP-TARGET-PROGRAM          PIC X(8).
               10  WBEP-FAILING-PROGRAM         PIC X(8).
               10  WBEP-HTTP-RESPONSE-CODE      PIC S9(8) COMP-5.
               10  WBEP-ANALYZER-RESPONSE       PIC S9(8) COMP-5.
               10  WBEP-ANALYZER-REASON         PIC S9(8) COMP-5.
               10  WBEP-CONVERTER-RESPONSE      PIC S9(8) COMP-5.
               10  WBEP-CONVERTER-REASON        PIC S9(8) COMP-5.
               10  WBEP-CLOSE-CONN              PIC X(1).
               10  FILLER                       PIC X(3).
               10  WBEP-CLIENT-IPV6-ADDRESS-LEN PIC X(1).
               10  WBEP-CLIENT-IPV6-ADDRESS     PIC X(39).
               10  WBEP-SERVER-IPV6-ADDRESS-LEN PIC X(1).
               10  WBEP-SERVER-IPV6-ADDRESS     PIC X(39).
