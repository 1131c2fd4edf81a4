#include "core/text/CodePage.h"
#include "core/text/Escape.h"
#include "core/text/JsonFile.h"
#include "core/text/Spelling.h"
#include "core/text/TextFile.h"
#include "core/text/Wrap.h"
#include "tests/support/Files.h"
#include "tests/support/Suite.h"

using namespace eyecatcher;

class TextTest : public QObject {
    Q_OBJECT

    static Problem refusalOf(const QByteArray& saved)
    {
        try {
            decodeTextFile(saved, "f");
            return {};
        } catch (const InputError& error) {
            return error.problems().first();
        }
    }

private slots:
    void wrappingLosesNoLetter()
    {
        QCOMPARE(wrapped("one  two\nthree", 7), (QStringList{"one two", "three"}));
        QCOMPARE(wrapped("a abcdefghi b", 4), (QStringList{"a", "abcd", "efgh", "i b"}));
        QCOMPARE(wrapped(" ", 4), QStringList());
    }

    void ebcdicFollowsIbmTables()
    {
        QCOMPARE(toHex(CodePage::ebcdic037().encode(u"A1 \r\n\u0085[]^")), "C1F1400D2515BABBB0");
        QCOMPARE(toHex(CodePage::find(u"1047")->encode(u"[]^")), "ADBD5F");
        QCOMPARE(toHex(CodePage::find(u"1140")->encode(u"€")), "9F");
    }

    void aPageHasManyNames()
    {
        for (const char16_t* name : {u"37", u"037", u"IBM037", u"ibm-037", u"cp037", u" 037 "})
            QCOMPARE(CodePage::find(name), &CodePage::ebcdic037());
        QCOMPARE(CodePage::find(u"819"), &CodePage::latin1());
        QCOMPARE(CodePage::find(u"1208"), &CodePage::utf8());
        QCOMPARE(CodePage::find(u"klingon"), nullptr);
        QCOMPARE(CodePage::find(u""), nullptr);
        QVERIFY(CodePage::ebcdicNames().contains("273"));
        for (const QString& name : CodePage::ebcdicNames())
            QCOMPARE(CodePage::find(name)->name(), name);
    }

    void aLostCharacterIsReported()
    {
        const Encoded encoded = CodePage::ebcdic037().encodeChecked(u"a😀€");
        QCOMPARE(toHex(encoded.bytes), "813F3F");
        QCOMPARE(encoded.lostAt, 1);
        QCOMPARE(encoded.lost, U'😀');
    }

    void filesReadAlike_data()
    {
        const QString text = "01 CAFÉ.\n  05 B PIC X.\n";
        const QString crlf = QString(text).replace("\n", "\r\n");
        const CodePage& ebcdic = CodePage::ebcdic037();
        QTest::addColumn<QByteArray>("saved");
        QTest::newRow("UTF-8") << text.toUtf8();
        QTest::newRow("BOM and CRLF") << "\xEF\xBB\xBF" + crlf.toUtf8();
        QTest::newRow("CR") << text.toUtf8().replace('\n', '\r');
        QTest::newRow("UTF-16") << "\xFF\xFE" + CodePage::find(u"UTF-16LE")->encode(crlf);
        QTest::newRow("UTF-16 without mark") << CodePage::find(u"UTF-16BE")->encode(text);
        QTest::newRow("Windows") << text.toLatin1();
        QTest::newRow("EBCDIC with NL") << ebcdic.encode(text).replace('\x25', '\x15');
        QTest::newRow("EBCDIC records") << ebcdic.encode(QString("01 CAFÉ.").leftJustified(80) +
                                                         QString("  05 B PIC X.").leftJustified(80));
    }

    void filesReadAlike()
    {
        QFETCH(QByteArray, saved);
        const TextFile file = decodeTextFile(saved, "f");
        QCOMPARE(file.text, "01 CAFÉ.\n  05 B PIC X.\n");
        QCOMPARE(file.toBytes(), saved);
    }

    void aLegacyPageIsDeclaredOrNamedAsTheCause_data()
    {
        QTest::addColumn<QString>("page");
        QTest::addColumn<QString>("text");
        QTest::addColumn<int>("column");
        QTest::newRow("Russian") << "windows-1251" << "= Номер счёта" << 3;
        QTest::newRow("Greek") << "windows-1253" << "= Αριθμός" << 3;
        QTest::newRow("Chinese") << "GBK" << "= 账户号码" << 3;
        QTest::newRow("Japanese") << "Shift_JIS" << "= 口座番号です" << 3;
        QTest::newRow("DOS") << "IBM850" << "= Währung" << 4;
        QTest::newRow("Polish") << "windows-1250" << "= wpłata" << 5;
    }

    void aLegacyPageIsDeclaredOrNamedAsTheCause()
    {
        QFETCH(QString, page);
        QFETCH(QString, text);
        QFETCH(int, column);
        for (const QString& head : {"* coding: " + page + ".\n", "<meta charset=\"" + page + "\">\n"}) {
            const QByteArray saved = CodePage::find(page)->encode(QString(head + text));
            QCOMPARE(decodeTextFile(saved, "f").text, head + text);
            QCOMPARE(decodeTextFile(saved, "f").toBytes(), saved);
        }
        const QByteArray commented = "000100*" + CodePage::find(page)->encode(text) + "\r\n01 A.\r\n";
        QVERIFY(decodeTextFile(commented, "f").text.endsWith("\n01 A.\n"));
        QCOMPARE(decodeTextFile(commented, "f").toBytes(), commented);

        const Problem problem = refusalOf("01 A.\n" + CodePage::find(page)->encode(text));
        QCOMPARE(problem.where.line, 2);
        QVERIFY(problem.where.column >= column);
        QVERIFY2(problem.cause.contains("coding:"), qPrintable(problem.cause));
    }

    void westernTextNeedsNoDeclaration()
    {
        for (const QString text : {"„Gruß“ – 5 €", "VALUE 'ÄÖÜäöüß'", "l’été, « café\u00A0»",
                                   "ääliö ¿Qué? Ação", "IF A ¬= B ••• ×××"})
            QCOMPARE(decodeTextFile(CodePage::find(u"windows-1252")->encode(text), "f").text, text);
    }

    void aStrayByteDoesNotTurnUtf8IntoAnotherPage()
    {
        for (const char* good : {"Café\n", "Номер\n"})
            QVERIFY(refusalOf(good + "caf\xE9"_ba)
                        .toString()
                        .startsWith("f:2:4: the byte X'E9' is not UTF-8, though"));
    }

    void anEndOfFileMarkIsDropped() { QCOMPARE(decodeTextFile("01 A.\r\n\x1A", "f").text, "01 A.\n"); }

    void badFilesAreNamed()
    {
        const test::Folder folder({{"big", "12345"}});
        QVERIFY_THROWS_EXCEPTION(InputError, readFile(folder.path("big"), 4));
        QVERIFY_THROWS_EXCEPTION(InputError, readFile(folder.path("absent")));
        QVERIFY_THROWS_EXCEPTION(InputError, decodeTextFile(QByteArray("PK\3\4\0\0abcde", 11), "f"));
        try {
            parseJsonObject("{\n  \"a\": 1,\n  b: 2\n}", "w.json");
            QFAIL("accepted");
        } catch (const InputError& error) {
            QVERIFY2(error.message().startsWith("w.json:3:"), error.what());
        }
    }

    void escaping()
    {
        QCOMPARE(escapeMarkup("<a b='c'>&\""), "&lt;a b=&#39;c&#39;&gt;&amp;&quot;");
        QCOMPARE(unescapeUrl("a%20b+c%2x%"), "a b+c%2x%");
        QCOMPARE(unescapeUrl("a+b%2B", Plus::AsBlank), "a b+");
        QCOMPARE(printable(u"a\r\n\u0085bc", 5), "a\\r\\n\\x85b…");
    }

    void nearNames()
    {
        QCOMPARE(nearestName("acctimq", {"ACCTCNV", "ACCTINQ"}), "ACCTINQ");
        QCOMPARE(nearestName("PAYROLL", {"ACCTCNV", "ACCTINQ"}), "");
    }
};

EYECATCHER_TEST(TextTest)
#include "TextTest.moc"
