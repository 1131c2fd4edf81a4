       01  SAMPLE.
           05  VERB                  PIC X(6).
           05  ORIGIN                PIC X(3).
           05  RC                    PIC 99.
               88  MISSING           VALUE 4 THRU 7.
           05  KEY-NUMBER            PIC 9(4).
           05  AGENT                 PIC X(8).
           05  TAG                   PIC X(3) OCCURS 2.
           05  AMOUNT                PIC S9(29)V99 COMP-3.
           05  WHO.
               10  NAME              PIC X(10).
               10  FILLER            PIC X.
               10  WIDE              PIC N(4).
           05  KIND                  PIC X.
           05  DETAIL-TEXT           PIC X(6).
           05  CARD REDEFINES DETAIL-TEXT.
               10  CARD-NUMBER       PIC 9(5) COMP-3.
               10  CARD-LIMIT        PIC 9(5) COMP-3.
           05  ROW-COUNT             PIC 9.
           05  ROW OCCURS 0 TO 3 DEPENDING ON ROW-COUNT.
               10  CODE-TEXT         PIC XX.
               10  CELL              PIC S9 OCCURS 2.
           05  TRAILER               PIC X(3) VALUE 'END'.
