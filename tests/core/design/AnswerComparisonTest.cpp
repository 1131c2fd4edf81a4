#include "core/design/checks/AnswerComparison.h"
#include "core/design/checks/WorkspaceCheck.h"
#include "core/text/CodePage.h"
#include "tests/support/Files.h"
#include "tests/support/Suite.h"

using namespace eyecatcher;
using namespace eyecatcher::test;

namespace {

Response answerOfType(const QByteArray& type, const QByteArray& body, int status = 200)
{
    return {.status = status, .headers = {{"Content-Type", type}}, .body = body};
}

Ignores ignoring(const QStringList& lines)
{
    QString text;
    for (const QString& line : lines)
        text += "# @ignore " + line + '\n';
    return Ignores::of(RequestFile::parse(text + "GET /", "a.http").requests().first());
}

} // namespace

class AnswerComparisonTest : public QObject {
    Q_OBJECT

private slots:
    void findsWhereBodiesPart_data()
    {
        QTest::addColumn<QByteArray>("type");
        QTest::addColumn<QByteArray>("here");
        QTest::addColumn<QByteArray>("there");
        QTest::addColumn<QString>("ignore");
        QTest::addColumn<QString>("said");
        const auto rowsOf = [](const QByteArray& type) {
            return [type](const char* name, const QByteArray& here, const QByteArray& there,
                          const QString& said, const QString& ignore = {}) {
                QTest::newRow(name) << type << here << there << ignore << said;
            };
        };
        const auto json = rowsOf("application/json");
        json("order and blanks", R"({"a":1,"b":[2]})", R"({ "b": [2], "a": 1 })", "");
        json("spellings", R"([1.50,100,-0,0.05,"A"])", "[1.5,1E+2,0.0,5e-2,\"\\u0041\"]", "");
        json("the 21st digit", "[123456789012345678901]", "[123456789012345678902]",
             "json $[0] differs: 123456789012345678901 here, 123456789012345678902 on the server");
        json("a power of ten", "[10]", "[1.0]", "json $[0] differs: 10 here, 1.0 on the server");
        json("kinds", R"({"a":1})", R"({"a":"1"})", R"(json $.a differs: 1 here, "1" on the server)");
        json("booleans", "[true]", "[false]", "json $[0] differs: true here, false on the server");
        json("null is not absent", R"({"a b":null})", "{}",
             R"(json $["a b"] differs: null here, nothing on the server)");
        json("one more element", "[1]", "[1,{}]", "json $[1] differs: nothing here, an object on the server");
        json("a repeated name", R"({"a":1})", R"({"a":1,"a":2})",
             "json $.a differs: nothing here, 2 on the server");
        json("each element", R"({"r":[{"t":1,"v":1},{"t":2}]})", R"({"r":[{"t":3,"v":2},{}]})",
             "json $.r[0].v differs: 1 here, 2 on the server", "json r[].t");
        json("any member", R"({"a":{"t":1},"t":1})", R"({"a":{"t":[]},"t":2})",
             "json $.t differs: 1 here, 2 on the server", "json $.*.t");
        json("a path as checks write it", R"({"a*":[1],"b":1})", R"({"a*":[2],"b":2})",
             "json $.b differs: 1 here, 2 on the server", "json $['a*'][*]");
        json("[] is no member", R"({"a b":1})", R"({"a b":2})",
             R"(json $["a b"] differs: 1 here, 2 on the server)", "json []");
        json("a pattern in JSON", R"({"at":"9:01","n":1})", R"({"n":1,"at":"10:30"})", "",
             R"(body matches \d+:\d\d)");
        json("not JSON", "{}", "{]", "byte 1 differs: \"}\" (7D) here, \"]\" (5D) on the server");

        const auto text = rowsOf("text/plain");
        text("text is not a number", "1.5", "1.50",
             R"(byte 3 differs: the end here, "0" (30) on the server)");
        text("an insertion", "a-c", "a-bc", R"(byte 2 differs: nothing here, "b" (62) on the server)");
        text("two places", "A----------B", "X----------Y",
             "byte 0 differs: \"A\" (41) here, \"X\" (58) on the server\n"
             "byte 11 differs: \"B\" (42) here, \"Y\" (59) on the server");
        text("a time", "é at 9:01, ok", "é at 10:30, ok", "", R"(body matches \d+:\d\d)");
        text("after a time", "é at 9:01, ok", "é at 10:30, no",
             R"(byte 12 (13 on the server) differs: "ok" (6F 6B) here, "no" (6E 6F) on the server)",
             R"(body matches \d+:\d\d)");
        text("a range", "\x01\x02\x03\x04", "\x01\x05\x06\x04", "", "bytes 1-2");
        text("the whole body", "a", "b", "", "body");
        rowsOf("text/plain; charset=IBM037")("EBCDIC", "\xC1\xF1\xC2", "\xC1\xF2\xC3",
                                             R"(byte 2 differs: "B" (C2) here, "C" (C3) on the server)",
                                             R"(body matches \d)");
    }

    void findsWhereBodiesPart()
    {
        QFETCH(QByteArray, type);
        QFETCH(QByteArray, here);
        QFETCH(QByteArray, there);
        QFETCH(QString, ignore);
        QStringList lines = ignore.split(u'\n', Qt::SkipEmptyParts);
        const auto compared = [&] {
            return compareAnswers(answerOfType(type, here), answerOfType(type, there), ignoring(lines), {});
        };
        const RemoteOutcome outcome = compared();
        QTEST(outcome.sentences().join(u'\n'), "said");
        for (const AnswerDifference& difference : outcome.differences)
            lines << difference.ignore;
        if (!lines.contains(QString()))
            QCOMPARE(compared().sentences(), QStringList());
    }

    void comparesStatusAndMediaType()
    {
        const Response here = answerOfType("text/plain", "a");
        const Response there = answerOfType("text/html", "a", 404);
        QCOMPARE(compareAnswers(here, there, {}, {}).sentences(),
                 QStringList({"status differs: 200 here, 404 on the server",
                              "media type differs: text/plain here, text/html on the server"}));
        QVERIFY(compareAnswers(here, there, ignoring({"status", "media-type"}), {}).differences.isEmpty());
        QVERIFY(compareAnswers(here, answerOfType("Text/Plain; charset=utf-8", "a"), {}, {})
                    .differences.isEmpty());
        QCOMPARE(
            compareAnswers(here, answerOfType("text/plain; charset=IBM037", "a"), {}, {}).differences.size(),
            1);
    }

    void marksEachDifferenceInTheTexts()
    {
        const auto marked = [](const QByteArray& type, const QByteArray& here, const QByteArray& there) {
            const RemoteOutcome outcome =
                compareAnswers(answerOfType(type, here), answerOfType(type, there), {}, {});
            const AnswerDifference first = outcome.differences.value(0);
            return QString(outcome.here.value_or("").mid(first.hereMark.offset, first.hereMark.length) + '|' +
                           outcome.there.mid(first.thereMark.offset, first.thereMark.length));
        };
        QCOMPARE(marked("application/json", "{\"a\":\"é\",\"b\":1}", "{\"b\":22,\"a\":\"é\"}"),
                 R"("b": 1|"b": 22)");
        QCOMPARE(marked("text/plain", "ü café!", "ü cafè!"), "é|è");
        QCOMPARE(marked("a/b", QByteArray(33, '\0') + "\x01\x02", QByteArray(33, '\0') + "\xFE\xFF"),
                 "01 02|FE FF");
    }

    void listsOnlyTheFirstDifferences()
    {
        const RemoteOutcome outcome =
            compareAnswers(answerOfType("application/json", '[' + QByteArray("1,").repeated(59) + "1]"),
                           answerOfType("application/json", "[]"), {}, {});
        QCOMPARE(outcome.differences.size(), 50);
        QCOMPARE(outcome.sentences().last(), "differences that are not listed: 10");
    }

    void findsADifferenceInACredentialWithoutShowingIt()
    {
        Redaction hide;
        hide.learnPassword("OPENSESAME");
        const QByteArray ebcdic = CodePage::ebcdic037().encode(u"OPENSESAME");
        QCOMPARE(compareAnswers(answerOfType("a/b", "OPENSESAME"), answerOfType("a/b", ebcdic), {}, hide)
                     .sentences(),
                 QStringList{R"(byte 0 differs: "**********" (2A 2A 2A 2A 2A 2A 2A 2A 2A 2A) here, )"
                             "\"\\\\\\\\\\\\\\\\\\\\\" (5C 5C 5C 5C 5C 5C 5C 5C 5C 5C) on the server"});
    }

    void checkRefusesABadIgnoreLine_data()
    {
        QTest::addColumn<QByteArray>("line");
        QTest::addColumn<QString>("cause");
        QTest::newRow("word") << "# @ingore json a"_ba << "Did you mean @ignore?";
        QTest::newRow("kind") << "# @ignore jsn a"_ba << "Did you mean json?";
        QTest::newRow("nothing") << "# @ignore"_ba << "takes json PATH";
        QTest::newRow("no path") << "# @ignore json"_ba << "not a JSON path";
        QTest::newRow("path") << "# @ignore json a[x]"_ba << "not a JSON path";
        QTest::newRow("part of a name") << "# @ignore json time*"_ba << "not a JSON path";
        QTest::newRow("operator") << "# @ignore body match x"_ba << "takes json PATH";
        QTest::newRow("pattern") << "# @ignore body matches (a"_ba << "not a regular expression";
        QTest::newRow("range") << "# @ignore bytes 9-2"_ba << "the first offset and the last";
        QTest::newRow("variable") << "# @ignore body matches {{id}}"_ba << "no {{variables}}";
        QTest::newRow("stray") << "# @ignore json a\n###"_ba << "belongs to no request";
    }

    void checkRefusesABadIgnoreLine()
    {
        QFETCH(QByteArray, line);
        QFETCH(QString, cause);
        const Folder folder(
            {{"eyecatcher.json", R"({"format": 1})"}, {"requests/a.http", "### A\n" + line + "\nGET /\n"}});
        const QList<Problem> problems = reportOnWorkspace(folder.path(), {}).problems;
        QCOMPARE(problems.size(), 1);
        QCOMPARE(problems[0].where.line, 2);
        QVERIFY2(problems[0].cause.contains(cause), qPrintable(problems[0].cause));
    }
};

EYECATCHER_TEST(AnswerComparisonTest)
#include "AnswerComparisonTest.moc"
