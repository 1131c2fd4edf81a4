#include "tests/support/Suite.h"
#include "tests/support/TestRegion.h"

using namespace eyecatcher;

class RedefinesFindingTest : public QObject {
    Q_OBJECT

private slots:
    void onlyTheAlternativeInUseIsChecked_data()
    {
        QTest::addColumn<QByteArray>("written");
        QTest::addColumn<QByteArray>("use");
        QTest::addColumn<QString>("findings");
        QTest::newRow("text, with no choice made") << "ab"_ba << ""_ba << "";
        QTest::newRow("blanks, with no choice made") << " "_ba << ""_ba << "invalid-number";
        QTest::newRow("text, where the number was chosen") << "ab"_ba << "AMOUNT"_ba << "invalid-number";
        QTest::newRow("blanks, where the text was chosen") << " "_ba << "WORDS"_ba << "";
    }

    void onlyTheAlternativeInUseIsChecked()
    {
        QFETCH(QByteArray, written);
        QFETCH(QByteArray, use);
        const QByteArray choice = use.isEmpty() ? QByteArray() : "\"R.AMOUNT\": {\"use\": \"" + use + "\"}";
        test::TestRegion region(
            {{"eyecatcher.json",
              "{\"format\": 1, \"commareas\": {\"APP\": \"R\"}, \"redefines\": {" + choice + "}}"},
             {"a.csd", "DEFINE URIMAP(ALL) GROUP(G) HOST(*) PATH(/) PROGRAM(APP)"},
             {"copybooks/R.cpy", "       01 R.\n          05 AMOUNT PIC S9(7) COMP-3.\n          05 WORDS "
                                 "REDEFINES AMOUNT PIC X(4).\n"},
             {"programs/APP.js", "function main(c, cics) { c.record().words = '" + written +
                                     "'; cics.exec('WEB SEND', {from: 'ok'}); }"}});
        const TracePtr trace = region.run("GET /");
        QCOMPARE(trace->status, 200);
        QTEST(test::findingsOf(*trace), "findings");
    }
};

EYECATCHER_TEST(RedefinesFindingTest)
#include "RedefinesFindingTest.moc"
