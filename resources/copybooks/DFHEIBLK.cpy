      * Eyecatcher's own, not IBM's. Generated from its lists by
      * EYECATCHER_UPDATE_DOCS=1 core_tests SuppliedCopybooksTest
       01  DFHEIBLK.
           05  EIBTIME                          PIC S9(7) COMP-3.
           05  EIBDATE                          PIC S9(7) COMP-3.
           05  EIBTRNID                         PIC X(4).
           05  EIBTASKN                         PIC S9(7) COMP-3.
           05  EIBTRMID                         PIC X(4).
           05  FILLER                           PIC X(2).
           05  EIBCPOSN                         PIC S9(4) COMP-5.
           05  EIBCALEN                         PIC S9(4) COMP-5.
           05  EIBAID                           PIC X(1).
           05  EIBFN                            PIC X(2).
           05  EIBRCODE                         PIC X(6).
           05  EIBDS                            PIC X(8).
           05  EIBREQID                         PIC X(8).
           05  EIBRSRCE                         PIC X(8).
           05  EIBSYNC                          PIC X(1).
           05  EIBFREE                          PIC X(1).
           05  EIBRECV                          PIC X(1).
           05  EIBSEND                          PIC X(1).
           05  EIBATT                           PIC X(1).
           05  EIBEOC                           PIC X(1).
           05  EIBFMH                           PIC X(1).
           05  EIBCOMPL                         PIC X(1).
           05  EIBSIG                           PIC X(1).
           05  EIBCONF                          PIC X(1).
           05  EIBERR                           PIC X(1).
           05  EIBERRCD                         PIC X(4).
           05  EIBSYNRB                         PIC X(1).
           05  EIBNODAT                         PIC X(1).
           05  EIBRESP                          PIC S9(8) COMP-5.
           05  EIBRESP2                         PIC S9(8) COMP-5.
           05  EIBRLDBK                         PIC X(1).
