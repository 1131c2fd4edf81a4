       01  GREETING.
           05  GREET-TEXT  PIC X(20).
