      * Fields with an edited picture. The program's own EDIT-NUMBER
      * moves EYC-NUMBER to the picture, and that to EYC-EDITED.

      * Makes the value in hand the text that the field is to hold. It
      * may be edited text, blanks, or a number.
       EYC-EDIT-VALUE.
           IF EYC-STOPPED
               EXIT PARAGRAPH
           END-IF
           PERFORM EYC-MAKE-EDIT-MASK
           IF NOT EYC-ITEM-IS-NUMBER (EYC-IN-HAND)
               MOVE 0 TO EYC-EDIT-BLANKS
               PERFORM EYC-TRY-VALUE-AS-EDITED
               IF EYC-HOLDS
                   EXIT PARAGRAPH
               END-IF
               PERFORM VARYING EYC-CHAR-NO FROM 1 BY 1
                       UNTIL EYC-CHAR-NO > EYC-CHAR-COUNT
                   IF EYC-CHAR (EYC-CHAR-NO) NOT = 32
                       EXIT PERFORM
                   END-IF
               END-PERFORM
               IF EYC-CHAR-NO > EYC-CHAR-COUNT
                   MOVE 0 TO EYC-CHAR-COUNT
                   EXIT PARAGRAPH
               END-IF
               PERFORM EYC-TRY-VALUE-WITH-POINT
               IF EYC-HOLDS
                   PERFORM EYC-TAKE-EDITED
                   EXIT PARAGRAPH
               END-IF
           END-IF
           PERFORM EYC-PARSE-NUMBER
           IF EYC-HOLDS
               PERFORM EYC-FIT-NUMBER
               PERFORM EYC-SIGN-WHOLE
               IF EYC-OK
                   PERFORM EDIT-NUMBER
               END-IF
           ELSE
               PERFORM EYC-EDIT-PADDED-VALUE
           END-IF
           PERFORM EYC-TAKE-EDITED.

       EYC-TAKE-EDITED.
           MOVE 0 TO EYC-CHAR-COUNT
           SET ADDRESS OF EYC-SOURCE TO ADDRESS OF EYC-EDITED
           SET EYC-FROM-PAGE TO TRUE
           MOVE 1 TO EYC-SOURCE-AT
           COMPUTE EYC-SOURCE-END = EYC-EDIT-SIZE + 1
           PERFORM EYC-ADD-SOURCE.

      * Under DECIMAL-POINT IS COMMA, 12.000 is twelve thousand.
       EYC-TRY-VALUE-WITH-POINT.
           PERFORM VARYING EYC-CHAR-NO FROM 1 BY 1
                   UNTIL EYC-CHAR-NO > EYC-CHAR-COUNT
               IF EYC-CHAR (EYC-CHAR-NO) = 46
                   PERFORM EYC-TRY-VALUE-AFTER-BLANKS
                   EXIT PERFORM
               END-IF
           END-PERFORM.

       EYC-TRY-VALUE-AFTER-BLANKS.
           PERFORM EYC-TRY-VALUE-AS-EDITED
               VARYING EYC-EDIT-BLANKS FROM 1 BY 1
               UNTIL EYC-HOLDS OR EYC-EDIT-BLANKS > EYC-EDIT-SIZE.

       EYC-EDIT-PADDED-VALUE.
           PERFORM EYC-UNTRIM-VALUE
           PERFORM EYC-TRY-VALUE-AFTER-BLANKS
           EVALUATE TRUE
               WHEN EYC-HOLDS
                   CONTINUE
               WHEN EYC-ITEM-IS-NUMBER (EYC-IN-HAND)
                   MOVE '%F needs a number, and "%V" is not one'
                       TO EYC-PHRASE
                   PERFORM EYC-REFUSE-VALUE
               WHEN OTHER
                   MOVE EYC-PICTURE TO EYC-WORD
                   MOVE '%F needs a number, or text as its picture %W'
                       TO EYC-PHRASE
                   PERFORM EYC-SAY
                   MOVE ' edits one, and "%V" is neither' TO EYC-PHRASE
                   PERFORM EYC-REFUSE-VALUE
           END-EVALUATE.

      * The largest number shows which places hold digits.
       EYC-MAKE-EDIT-MASK.
           MOVE EYC-FIELD-LENGTH TO EYC-EDIT-SIZE
           IF EYC-NATIONAL
               DIVIDE 2 INTO EYC-EDIT-SIZE
           END-IF
           PERFORM EYC-FIND-LIMITS
           MOVE EYC-HIGHEST TO EYC-NUMBER
           PERFORM EDIT-NUMBER
           MOVE EYC-EDITED TO EYC-EDIT-MASK.

      * With EYC-EDIT-BLANKS before the value, and the rest after it.
       EYC-TRY-VALUE-AS-EDITED.
           SET EYC-DOES-NOT-HOLD TO TRUE
           IF EYC-EDIT-BLANKS + EYC-CHAR-COUNT <= EYC-EDIT-SIZE
               COMPUTE EYC-EDIT-AT = EYC-EDIT-BLANKS + 1
               MOVE SPACES TO EYC-CANDIDATE
               PERFORM VARYING EYC-CHAR-NO FROM 1 BY 1
                       UNTIL EYC-CHAR-NO > EYC-CHAR-COUNT
                   MOVE EYC-CHAR (EYC-CHAR-NO) TO EYC-CODE
                   PERFORM EYC-ADD-TO-CANDIDATE
               END-PERFORM
               PERFORM EYC-DE-EDIT
           END-IF.

       EYC-ADD-TO-CANDIDATE.
           PERFORM EYC-BYTE-OF-CODE
           MOVE EYC-BYTE TO EYC-CANDIDATE (EYC-EDIT-AT:1)
           ADD 1 TO EYC-EDIT-AT.

      * EYC-HOLDS when the candidate is what the picture makes of some
      * number, which is then in EYC-WHOLE.
       EYC-DE-EDIT.
           MOVE 0 TO EYC-WHOLE
           MOVE 31 TO EYC-EDIT-DIGIT-NO
           PERFORM VARYING EYC-EDIT-AT FROM EYC-EDIT-SIZE BY -1
                   UNTIL EYC-EDIT-AT = 0
               IF EYC-EDIT-MASK (EYC-EDIT-AT:1) = '9'
                   MOVE EYC-CANDIDATE (EYC-EDIT-AT:1) TO EYC-SYMBOL
                   IF EYC-SYMBOL-IS-DIGIT
                       MOVE EYC-SYMBOL
                           TO EYC-WHOLE-TEXT (EYC-EDIT-DIGIT-NO:1)
                   END-IF
                   SUBTRACT 1 FROM EYC-EDIT-DIGIT-NO
               END-IF
           END-PERFORM
           SET EYC-POSITIVE TO TRUE
           PERFORM EYC-SIGN-WHOLE
           PERFORM EDIT-NUMBER
           IF EYC-EDITED NOT = EYC-CANDIDATE AND NOT EYC-UNSIGNED
               SET EYC-NEGATIVE TO TRUE
               PERFORM EYC-SIGN-WHOLE
               PERFORM EDIT-NUMBER
           END-IF
           IF EYC-EDITED = EYC-CANDIDATE
               SET EYC-HOLDS TO TRUE
           ELSE
               SET EYC-DOES-NOT-HOLD TO TRUE
           END-IF.

      * Has the next EYC-WRITE- routine write the number that the field
      * shows. Blanks are 0.
       EYC-READ-EDITED.
           PERFORM EYC-READ-FIELD
           IF EYC-STOPPED
               EXIT PARAGRAPH
           END-IF
           PERFORM EYC-MAKE-EDIT-MASK
           MOVE SPACES TO EYC-CANDIDATE
           MOVE 1 TO EYC-EDIT-AT EYC-SOURCE-AT
           COMPUTE EYC-SOURCE-END = EYC-FIELD-LENGTH + 1
           PERFORM UNTIL EYC-SOURCE-AT >= EYC-SOURCE-END
               PERFORM EYC-READ-CHAR
               PERFORM EYC-ADD-TO-CANDIDATE
           END-PERFORM
           PERFORM EYC-DE-EDIT
           IF EYC-HOLDS OR EYC-CANDIDATE = SPACES
               PERFORM EYC-SPELL-WHOLE
               PERFORM EYC-READ-NUMBER-TEXT
           ELSE
               PERFORM EYC-SAY-FIELD-BYTES
               MOVE EYC-PICTURE TO EYC-WORD
               MOVE ' it is no number as the picture %W edits one'
                   TO EYC-PHRASE
               PERFORM EYC-REFUSE-FIELD
           END-IF.
