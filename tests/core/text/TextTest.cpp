#include "core/text/CodePage.h"
#include "core/text/Escape.h"
#include "core/text/JsonFile.h"
#include "core/text/Spelling.h"
#include "core/text/TextFile.h"
#include "tests/support/Files.h"
#include "tests/support/Suite.h"

using namespace eyecatcher;

class TextTest : public QObject {
    Q_OBJECT

private slots:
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
