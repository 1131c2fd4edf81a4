      * Eyecatcher's own, not IBM's. Generated from its lists by
      * EYECATCHER_UPDATE_DOCS=1 core_tests SuppliedCopybooksTest
       01  DFHCOMMAREA                          PIC X(224).
       01  WBRA-PARMS                           REDEFINES DFHCOMMAREA.
           05  WBRA-EYECATCHER                  PIC X(8).
           05  WBRA-FUNCTION                    PIC 9(8) COMP-5.
           05  WBRA-RESPONSE                    PIC 9(8) COMP-5.
           05  WBRA-REASON                      PIC 9(8) COMP-5.
           05  WBRA-SERVER-PROGRAM              PIC X(8).
           05  WBRA-CONVERTER-PROGRAM           PIC X(8).
           05  WBRA-USERID                      PIC X(8).
           05  WBRA-ALIAS-TRANID                PIC X(4).
           05  WBRA-ALIAS-TERMID                PIC X(4).
           05  WBRA-USER-TOKEN                  PIC X(8).
           05  WBRA-DFHCNV-KEY                  PIC X(8).
           05  WBRA-CLIENT-IP-ADDRESS           PIC X(4).
           05  WBRA-SERVER-IP-ADDRESS           PIC X(4).
           05  WBRA-RESOURCE-ESCAPED-PTR        USAGE POINTER.
           05  WBRA-METHOD-PTR                  USAGE POINTER.
           05  WBRA-HTTP-VERSION-PTR            USAGE POINTER.
           05  WBRA-RESOURCE-PTR                USAGE POINTER.
           05  WBRA-REQUEST-HEADER-PTR          USAGE POINTER.
           05  WBRA-USER-DATA-PTR               USAGE POINTER.
           05  WBRA-METHOD-LENGTH               PIC S9(4) COMP-5.
           05  WBRA-HTTP-VERSION-LENGTH         PIC S9(4) COMP-5.
           05  WBRA-RESOURCE-LENGTH             PIC S9(4) COMP-5.
           05  WBRA-REQUEST-HEADER-LENGTH       PIC S9(4) COMP-5.
           05  WBRA-USER-DATA-LENGTH            PIC S9(4) COMP-5.
           05  WBRA-OLD-REQUEST-TYPE            PIC X(1).
           05  WBRA-UNESCAPE                    PIC X(1).
           05  WBRA-CONTENT-LENGTH              PIC 9(8) COMP-5.
           05  WBRA-URIMAP                      PIC X(8).
           05  WBRA-APPLICATION-STYLE           PIC X(1).
               88  WBRA-COMMAREA                VALUE X'80'.
           05  WBRA-CHARACTERSET                PIC X(40).
           05  WBRA-HOSTCODEPAGE                PIC X(10).
           05  WBRA-VERSION                     PIC X(1).
           05  WBRA-HOSTNAME-PTR                USAGE POINTER.
           05  WBRA-QUERYSTRING-PTR             USAGE POINTER.
           05  WBRA-HOSTNAME-LENGTH             PIC S9(4) COMP-5.
           05  WBRA-QUERYSTRING-LENGTH          PIC S9(4) COMP-5.
           05  WBRA-REQUEST-TYPE                PIC S9(4) COMP-5.
           05  FILLER                           PIC X(2).
           05  WBRA-CLIENT-IPV6-ADDRESS.
               10  WBRA-CLIENT-IPV6-IP6PFX      PIC X(12).
               10  WBRA-CLIENT-IPV6-IPADDR4     PIC X(4).
           05  WBRA-SERVER-IPV6-ADDRESS.
               10  WBRA-SERVER-IPV6-IP6PFX      PIC X(12).
               10  WBRA-SERVER-IPV6-IPADDR4     PIC X(4).
