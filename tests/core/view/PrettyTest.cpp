#include "core/view/Pretty.h"
#include "tests/support/Suite.h"

class PrettyTest : public QObject {
    Q_OBJECT

private slots:
    void onlyWhiteSpaceChanges_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("pretty");
        QTest::newRow("JSON keeps digits and order")
            << "{\"z\":1.50,\"a\":[12345678901234567890,{}],\"s\":\"x\\\",{\"}"
            << "{\n  \"z\": 1.50,\n  \"a\": [\n    12345678901234567890,\n    {}\n  ],\n  \"s\": "
               "\"x\\\",{\"\n}";
        QTest::newRow("XML") << "<a x=\"1\"><b>t &amp; u</b><c/></a>"
                             << "<a x=\"1\">\n  <b>t &amp; u</b>\n  <c/>\n</a>";
        QTest::newRow("broken JSON") << "{\"a\":" << "{\"a\":";
        QTest::newRow("HTML that is not XML") << "<p>one<br>two" << "<p>one<br>two";
    }

    void onlyWhiteSpaceChanges()
    {
        QFETCH(QString, text);
        QTEST(eyecatcher::prettyText(text), "pretty");
    }
};

EYECATCHER_TEST(PrettyTest)
#include "PrettyTest.moc"
