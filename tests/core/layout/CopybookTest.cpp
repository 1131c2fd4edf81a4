#include "core/layout/Copybook.h"
#include "core/layout/source/Source.h"
#include "core/text/CodePage.h"
#include "tests/support/Files.h"
#include "tests/support/Suite.h"

using namespace eyecatcher;

namespace {

/// "NAME offset+length" for each field and "=value" where it has one; or the error.
QString outline(const std::function<Copybook()>& read)
{
    QStringList fields;
    try {
        for (const LayoutPtr& record : read().records) {
            for (const Field& field : record->fields()) {
                fields << QStringLiteral("%1 %2+%3").arg(field.name).arg(field.offset).arg(field.length) +
                              (field.initial ? '=' + field.initial->text : QString());
            }
        }
    } catch (const InputError& error) {
        return error.message();
    }
    return fields.join(", ");
}

QString outline(const QString& source)
{
    return outline([&] { return parseCopybook(source, "T.cpy"); });
}

QString card(const QString& start, const QString& tag = {})
{
    return start.leftJustified(72) + tag + '\n';
}

} // namespace

class CopybookTest : public QObject {
    Q_OBJECT

private slots:
    void layouts_data()
    {
        QTest::addColumn<QString>("source");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* name, const QString& source, const QString& expected) {
            QTest::newRow(name) << source << expected;
        };
        row("fragment, then records",
            "05 PIC X. 5 filler pic xx. 01 R PIC X. 77 S COMP-2. 01 Q REDEFINES R PIC 9.",
            "T 0+3, FILLER 0+1, filler 1+2, R 0+1, S 0+8, Q 0+1");
        row("edited",
            "01 R. 05 A PIC $$,$$9.99CR. 05 B PIC +9.9(4)E+99. 05 C PIC 9(3),999. 05 D PIC ZZ9 NATIONAL.",
            "R 0+35, A 0+11, B 11+11, C 22+7, D 29+6");
        row("wide", "01 R. 05 A PIC N(2). 05 B PIC GBG DISPLAY-1. 05 C PIC U(2).",
            "R 0+18, A 0+4, B 4+6, C 10+8");
        row("pointers", "01 R. 05 A POINTER. 05 B PROCEDURE-POINTER. 05 C USAGE IS INDEX.",
            "R 0+16, A 0+4, B 4+8, C 12+4");
        row("inherited",
            "01 R. 05 G COMP-3. 10 A PIC S9(5). 05 H SIGN LEADING SEPARATE. 10 B PIC S9. 10 C PIC 9.",
            "R 0+6, G 0+3, A 0+3, H 3+3, B 3+2, C 5+1");
        row("uneven levels", "01 R. 05 G. 10 A PIC X. 07 B PIC X. 03 C PIC X.",
            "R 0+3, G 0+2, A 0+1, B 1+1, C 2+1");
        row("redefines", "01 R. 05 A PIC X. 05 B REDEFINES A PIC X(3). 05 C REDEFINES B PIC XX. 05 D PIC X.",
            "R 0+4, A 0+1, B 0+3, C 0+2, D 3+1");
        row("renames", "01 R. 05 A PIC X. 05 B PIC XX. 05 C PIC X. 66 D RENAMES B OF R THRU C.",
            "R 0+4, A 0+1, B 1+2, C 3+1, D 1+3");
        row("keys and indexes", "01 R. 05 A OCCURS 2 ASCENDING KEY IS A INDEXED BY I J PIC S9(4) COMP.",
            "R 0+4, A 0+2");
        row("count outside", "01 R. 05 A PIC X OCCURS 1 TO 9 DEPENDING ON EIBCALEN.", "R 0+9, A 0+1");
        row("slack goes before a group", "01 R. 05 A PIC X. 05 G. 10 B PIC 9(18) COMP SYNC.",
            "R 0+12, A 0+1, (slack) 1+3, G 4+8, B 4+8");
        row("slack ends a group", "01 R SYNC. 05 G. 10 A PIC X. 05 B COMP-2.",
            "R 0+16, G 0+8, A 0+1, (slack) 1+7, B 8+8");
        row("slack in a table",
            "01 R. 05 A PIC X. 05 T OCCURS 10. 10 B PIC X. 10 C PIC 9(6) COMP SYNC. 10 D PIC X(7).",
            "R 0+161, A 0+1, T 1+16, B 1+1, (slack) 2+2, C 4+4, D 8+7, (slack) 15+2");
        row("long value", "01 R PIC XX VALUE 'ABC'.", "R 0+2=AB");
        row("missing period", "01 R.\n05 A PIC X\n05 B PIC X.", "R 0+2, A 0+1, B 1+1");
        row("unreplaced tag", "01 :P:-R PIC X.", ":P:-R 0+1");
        row("replace", "REPLACE ==N== BY ==4==. 01 R PIC X(N). REPLACE OFF. 01 N PIC X.", "R 0+4, N 0+1");

        const QString plain = "R 0+3, A 0+3";
        row("tags",
            card("CHG001 01 R.", "00000100") + card("JL 02 * 05 OLD PIC X.") +
                card("000300     05 A PIC S9(5)", "PAY.0300") + card("000400     COMP-3.", "V2"),
            plain);
        row("period in column 72",
            card("       01 R.") + QString("05 A PIC XXX.").rightJustified(72) + "00000200", plain);
        row("past column 72", card("       01 R.") + card("           05 A PIC S9(5)", "COMP-3."), plain);
        row("tabs", "\t01 R.\n\t\t05 A\t\t\t\t\tPIC S9(5)\t\tCOMP-3.\n", plain);
        row("no margin", "* it's a note\n01 R. *> 05 B PIC X.\n  05 A PIC XXX.", plain);
        row("column 7", "      01 R.\n      D 05 B PIC X.\n      05 A PIC XXX.", plain);
        row("listing",
            "       01 R.\n       EJECT\n      /\n       SKIP2.\n       TITLE 'x'\n       05 A PIC XXX.",
            plain);
        row("directive", "       >>SOURCE FORMAT FREE\n01 R.\n05 A PIC XXX.", plain);
        row("continued word", "       01 R. 05 A PIC S9(5) CO\n      * note\n      -    MP-3.", plain);
        row("continued literal",
            QString("01 R PIC X(9) VALUE 'a''b").rightJustified(70) + "\n      -    'c'.", "R 0+9=a'b  c");
        row("program",
            "CBL CICS('SP')\n       ID DIVISION.\n       PROGRAM-ID. P.\n       AUTHOR. O'Neil, COPY desk.\n"
            "       DATA DIVISION.\n       FILE SECTION.\n       FD F RECORD 3.\n       01 R. 05 A PIC XXX.\n"
            "       LINKAGE SECTION.\n           EXEC SQL DECLARE C CURSOR FOR SELECT A FROM T END-EXEC.\n"
            "       PROCEDURE DIVISION.\n           COPY ABSENT.",
            plain);
    }

    void layouts()
    {
        QFETCH(QString, source);
        QFETCH(QString, expected);
        QCOMPARE(outline(source), expected);
    }

    void refusals_data()
    {
        QTest::addColumn<QString>("source");
        QTest::addColumn<QString>("place");
        QTest::addColumn<QString>("cause");
        const auto row = [](const char* source, const char* place, const char* cause) {
            QTest::addRow("%s", cause) << source << place << cause;
        };
        row("", "1:1", "no data");
        row("01 R.\n 05 A PIC X OCURS 2.", "2:13", "Did you mean OCCURS?");
        row("01 R PIC X(0).", "1:10", "count of 1 or more");
        row("01 R PIC 9Q.", "1:10", "no picture symbol");
        row("01 R PIC 9S.", "1:10", "out of order");
        row("01 R PIC 9(32).", "1:10", "more than 31 digits");
        row("01 R PIC 9(19) COMP.", "1:1", "18 digits");
        row("01 R PIC X COMP-3.", "1:1", "cannot be COMP-3");
        row("01 R COMP. 05 A PIC 9 COMP-3.", "1:12", "its group is COMP");
        row("01 R PIC X PIC X.", "1:12", "already has");
        row("01 R PIC X", "1:10", "the end of the text");
        row("01 R.", "1:1", "no picture");
        row("01 R PIC X. 05 A PIC X.", "1:13", "no group");
        row("01 R. 78 A VALUE 1.", "1:7", "level number");
        row("01 R PIC X VALUE 'a.", "1:18", "not closed");
        row("01 R PIC 9 VALUE 10.", "1:18", "does not fit");
        row("01 R PIC X VALUE X'F'.", "1:18", "hex literal");
        row("01 R. 05 A PIC X. 05 B PIC X. 05 C REDEFINES A PIC X.", "1:46", "that is B");
        row("01 R. 05 A PIC X OCCURS 2 DEPENDING N.", "1:37", "N is not declared");
        row("01 R. 05 N PIC X. 05 A PIC X OCCURS 2 DEPENDING N.", "1:19", "not a whole number");
        row("01 R. 05 A PIC X OCCURS 2 DEPENDING N. 05 N PIC 9.", "1:37", "must come before");
        row("01 R. 05 A PIC X OCCURS 2. 66 B RENAMES A.", "1:41", "cannot name a table");
        row("01 R PIC X(99999999999).", "1:10", "larger than the limit");
        row("01 R. 05 G OCCURS 99999. 10 A PIC X(99999).", "1:7", "past the limit of 134217727");
        row("01 R. 05 G OCCURS 2000. 10 A PIC X OCCURS 2000.", "1:25", "1000000 occurrences");
        row("000100 01 R.\n000200 05 A PIC X.\n05 B PIC X.", "3:7", "columns 1 to 7");
    }

    void refusals()
    {
        QFETCH(QString, source);
        QFETCH(QString, place);
        QFETCH(QString, cause);
        const QString message = outline(source);
        QVERIFY2(message.startsWith("T.cpy:" + place + ": ") && message.contains(cause), qPrintable(message));
    }

    void copiesAreExpanded()
    {
        const test::Folder folder(
            {{"MAIN.cbl", "01 R. COPY OUTER REPLACING ==:P:== BY ==WS== ==PIC X(1)== BY ==PIC X(2)==.\n"
                          "EXEC SQL INCLUDE 'MAIN' END-EXEC. COPY DFHX."},
             {"lib/outer.CPY",
              "05 :P:-A PIC X(1). COPY INNER REPLACING LEADING ==IN== BY ==OUT== SIZE BY 3."},
             {"lib/INNER",
              CodePage::ebcdic037().encode(QString("       05 IN-B PIC X(SIZE).").leftJustified(80))},
             {"lib/MAIN.cpy", "\xEF\xBB\xBF"
                              "05 C PIC X.\r\n\x1A"}});
        const CopybookOptions options{.folders = {folder.path("lib")}, .supplied = [](const QString& name) {
                                          return name == "DFHX" ? std::optional<QString>("05 D PIC X.")
                                                                : std::nullopt;
                                      }};
        const Copybook copybook = readCopybook(folder.path("MAIN.cbl"), options);
        QCOMPARE(outline([&] { return Copybook(copybook); }), "R 0+7, WS-A 0+2, OUT-B 2+3, C 5+1, D 6+1");
        QCOMPARE(copybook.files.size(), 4);
        QCOMPARE((*copybook.record(u"r"))[2].declared, Location({folder.path("lib/INNER"), 1, 8}));
    }

    void badCopiesAreRefused()
    {
        const test::Folder folder({{"A.cpy", "COPY B."},
                                   {"B.cpy", "COPY A."},
                                   {"M.cpy", "COPY X.\nCOPY Y. COPY X."},
                                   {"W0.cpy", ""},
                                   {"D0.cpy", ""}});
        for (int depth = 1; depth <= 40; ++depth) {
            folder.write(QStringLiteral("W%1.cpy").arg(depth),
                         QStringLiteral("COPY W%1. COPY W%1.").arg(depth - 1).toUtf8());
            folder.write(QStringLiteral("D%1.cpy").arg(depth),
                         QStringLiteral("COPY D%1.").arg(depth - 1).toUtf8());
        }
        const auto message = [&](const QString& file) {
            return outline([&] { return readCopybook(folder.path(file)); });
        };
        QVERIFY(message("A.cpy").contains("A.cpy copies B.cpy copies A.cpy"));
        QCOMPARE(message("M.cpy").count("cannot find"), 2);
        QVERIFY(message("D40.cpy").contains("deeper than the limit of 32"));
        QVERIFY(message("W30.cpy").contains("limit of 10000 COPY"));
    }

    void tokensKeepTheirPlaces()
    {
        const cobol::Source source = cobol::readSource(" PROCESS TRUNC(BIN)\n       PROCEDURE DIVISION.\n"
                                                       "           MOVE X'0D' TO\n      -    P A(1).",
                                                       "P.cbl", {});
        QStringList tokens;
        for (const cobol::Token& token : source.tokens)
            tokens
                << QStringLiteral("%1@%2:%3").arg(token.text).arg(token.where.line).arg(token.where.column);
        QCOMPARE(tokens.mid(3).join(' '), "MOVE@3:12 X'0D'@3:17 TOP@3:23 A@4:14 (@4:15 1@4:16 )@4:17 .@4:18");
        QCOMPARE(source.options, QStringList{"TRUNC(BIN)"});
    }
};

EYECATCHER_TEST(CopybookTest)
#include "CopybookTest.moc"
