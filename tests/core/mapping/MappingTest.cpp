#include "core/cics/Task.h"
#include "core/programs/mapping/MappingProgram.h"
#include "core/text/TextFile.h"
#include "core/trace/FieldLookup.h"
#include "tests/support/Suite.h"
#include "tests/support/TestRegion.h"

#include <QJsonDocument>

using namespace eyecatcher;
using namespace eyecatcher::test;

namespace {

QByteArray keptSample(const QString& file)
{
    return readFile(sourcePath("tests/data/mapping-format-1/" + file));
}

QByteArray mappingWith(const QByteArray& members)
{
    return "{\"format\": 1,\n\"copybook\": \"SAMPLE\",\n" + members + '}';
}

/// /sample has the kept sample, /whole the record by its COBOL names, and /page a template.
QMap<QString, QByteArray> mappedFiles(const QByteArray& settings = {})
{
    return {
        {"eyecatcher.json", R"({"format": 1, "commareas": {"ECHO": "SAMPLE"})" + settings + '}'},
        {"region.csd", "DEFINE URIMAP(A) GROUP(G) HOST(*) PATH(/sample/*) CONVERTER(SAMPLE) PROGRAM(ECHO)\n"
                       "DEFINE URIMAP(B) GROUP(G) HOST(*) PATH(/whole) CONVERTER(WHOLE) PROGRAM(ECHO)\n"
                       "DEFINE URIMAP(C) GROUP(G) HOST(*) PATH(/page) CONVERTER(PAGE)\n"},
        {"copybooks/SAMPLE.cpy", keptSample("copybooks/SAMPLE.cpy")},
        {"programs/SAMPLE.map.json", keptSample("programs/SAMPLE.map.json")},
        {"programs/ECHO.js", "function main() {}"},
        {"programs/WHOLE.map.json", mappingWith(R"("request": [{"field": "*", "json": ""}],
                                                       "response": [{"field": "*", "json": ""}])")},
        {"programs/PAGE.map.json",
         mappingWith(R"("template": "page", "request": [{"field": "*", "json": ""}])")},
        {"templates/page.html", "é{{NAME}}{{#ROW}}({{#CELL}}{{CELL}};{{/}}){{/ROW}}{{#MISSING}}gone{{/}}"}};
}

QString posted(const QString& target, const QString& body, const QString& type = "application/json")
{
    return "POST " + target + "\nContent-Type: " + type + "\n\n" + body;
}

void addExchanges()
{
    const auto row = [](const char* name, const QString& request, int status, const char* part,
                        const QString& edit = {}) {
        QTest::newRow(name) << request << status << QByteArray(part) << edit;
    };
    const auto whole = [](const QString& body) { return posted("/whole", body); };
    const auto sample = [](const QString& body) { return posted("/sample/1", body); };
    const QString form = "application/x-www-form-urlencoded";
    row("absent fields", whole(""), 200,
        R"({"VERB":"","ORIGIN":"","RC":0,"KEY-NUMBER":0,"AGENT":"","TAG":["",""],"AMOUNT":0.00,)"
        R"("WHO":{"NAME":"","WIDE":""},"KIND":"","DETAIL-TEXT":"","ROW-COUNT":0,"ROW":[],"TRAILER":"END"})");
    row("31 digits", whole(R"({"AMOUNT": -12345678901234567890123456789.01})"), 200,
        R"("AMOUNT":-12345678901234567890123456789.01,)");
    row("a field after a variable table", whole(R"({"TRAILER": "XYZ", "ROW": [{"CELL": [1, -2]}]})"), 200,
        R"("ROW-COUNT":1,"ROW":[{"CODE-TEXT":"","CELL":[1,-2]}],"TRAILER":"XYZ"})");
    row("the alternative that was used", whole(R"({"CARD": {"CARD-LIMIT": 5}})"), 200,
        R"("KIND":"","CARD":{"CARD-NUMBER":0,"CARD-LIMIT":5},"ROW-COUNT")");
    row("two alternatives", whole(R"({"DETAIL-TEXT": "A", "CARD": {"CARD-LIMIT": 5}})"), 400,
        "DETAIL-TEXT and CARD share");
    row("too long", whole(R"({"WHO": {"NAME": "12345678901"}})"), 400, R"("field":"NAME")");
    row("too fine", whole(R"({"AMOUNT": 0.001})"), 400, R"("field":"AMOUNT")");
    row("in a table", whole(R"({"ROW": [{}, {"CELL": [10]}]})"), 400, "ROW[1].CELL[0]: 10 does not fit CELL");
    row("too many", whole(R"({"TAG": ["a", "b", "c"]})"), 400, "TAG holds 0 to 2 elements, not 3");
    row("count disagrees", whole(R"({"ROW-COUNT": 2, "ROW": [{}]})"), 400, "ROW-COUNT is 2, but ROW has 1");
    row("count too large", whole(R"({"ROW-COUNT": 4})"), 400, "ROW-COUNT is 4");
    row("wrong type", whole(R"({"WHO": []})"), 400, "WHO needs an object, not an array");
    row("unknown", whole(R"({"AMONT": 1})"), 400, "Did you mean AMOUNT?");
    row("twice", whole(R"({"RC": 1, "RC": 2})"), 400, "RC: it is given twice");
    row("not JSON", whole(R"({"RC": )"), 400, "not valid JSON");
    row("deep", whole(QString(5000, u'[')), 400, "nested more than");
    row("a raw tab", whole("{\"AGENT\": \"a\tb\"}"), 400, "control character");
    row("no place in the page", whole(R"({"AGENT": "5€"})"), 400, R"("field":"AGENT")");
    row("over 32K", whole(QString(32700, u' ').prepend(u'{') + '}'), 413, "fit the block");
    row("method", "GET /sample/1", 405, "POST or PUT");
    row("path", "POST /sample/1/2", 404, "/sample/{key}");
    row("path value", "POST /sample/x", 400, R"("field":"KEY-NUMBER")");
    row("renamed",
        sample(R"({"who": {"name": "A\"\\"}, "amount": "1.5", "x": 1, "rows": [{}, {"code": "B"}]})"), 200,
        R"({"name":"A\"\\","amount":"1.50","codes":["--","B"]})");
    row("condition holds", sample(R"({"card": 7, "kind": "C"})"), 200, R"("detail":7,)");
    row("condition fails", sample(R"({"card": 7})"), 400, "only when KIND = C");
    row("required on a condition", sample(R"({"kind": "C"})"), 400, "(CARD-NUMBER) is required");
    row("form", posted("/sample/1", "name=Zo%C3%AB+B", form), 200, R"("name":"Zo\u00eb B")");
    row("empty is not missing", posted("/sample/1", "name=", form), 200, R"("name":"")");
    row("missing", posted("/sample/1", "other=", form), 400, "(NAME) is required");
    row("status by a level-88 name", "POST /sample/1?rc=5", 404, R"({"error":"Not here."})");
    row("status by a comparison", "POST /sample/1?rc=12", 409, R"({"name":"")");
    row("page", posted("/page", R"({"RC": 4, "WHO": {"NAME": "<ü>"}, "ROW": [{"CELL": [1, 2]}, {}]})"), 200,
        "&#233;&lt;&#252;&gt;(1;2;)(0;0;)gone");
    row("refusal on a page", posted("/page", R"({"<b>": 1})"), 400, "&lt;b&gt;: no field");
    row("edit at decode.call", whole(R"({"RC": 1})"), 200, R"("RC":0)",
        "decode.call:decode_user_data_length=0");
    row("edit at program.return", sample(""), 404, "Not here.", "program.return:RC=4");
    row("edit at encode.call", whole(""), 500, "lies past the end", "encode.call:encode_input_data_len=30");
    row("invalid packed data", sample(R"({"kind": "T"})"), 500, R"("field":"CARD-NUMBER")",
        "program.return:KIND=C");
}

void addMistakes()
{
    const auto row = [](const char* members, int line, const char* cause) {
        QTest::newRow(cause) << mappingWith(members) << line << QString(cause);
    };
    row("\"request\": [\n{\"field\": \"AMONT\", \"json\": \"a\"}]", 4, "Did you mean AMOUNT?");
    row("\n\n\"reqest\": []", 5, "Did you mean request?");
    row("\"request\": [,]", 3, "not valid JSON");
    row(R"("request": [{"field": "RC"}])", 3, "exactly one of");
    row(R"("request": [{"field": "RC", "path": "id"}])", 3, "has no {id}");
    row(R"("request": [{"field": "RC", "query": "a", "default": 100}])", 3, "100 does not fit RC");
    row(R"("request": [{"field": "CODE-TEXT", "json": "a"}])", 3, "needs 1 of []");
    row(R"("request": [{"field": "WHO", "query": "a"}])", 3, "is a group");
    row(R"-("request": [{"field": "TAG(3)", "query": "a"}])-", 3, "from 1 to 2");
    row("\"response\": [{\"field\": \"RC\", \"json\": \"a\"},\n{\"field\": \"KIND\", \"json\": \"a.b\"}]", 4,
        "clashes with the row on line 3");
    row(R"("status": [{"when": "CELL = 1", "status": 404}])", 3, "needs a subscript");
    row(R"("template": "absent")", 3, "no template absent");
    QTest::newRow("newer") << QByteArray(R"({"format": 2})") << 1 << "newer Eyecatcher";
}

const QString everyPart = "PUT /sample/12?tag=a%20b&tag=c\nx-agent: me";
const QString wideText = R"({"WHO": {"NAME": "Zoë ä[1]", "WIDE": "日本😀"}})";
const QString oneRow = R"({"amount": -12.5, "rows": [{"code": "AB"}]})";

} // namespace

class MappingTest : public QObject {
    Q_OBJECT

private slots:
    void answers_data()
    {
        QTest::addColumn<QString>("request");
        QTest::addColumn<int>("status");
        QTest::addColumn<QByteArray>("part");
        QTest::addColumn<QString>("edit");
        addExchanges();
    }

    void answers()
    {
        QFETCH(QString, request);
        QFETCH(int, status);
        QFETCH(QByteArray, part);
        QFETCH(QString, edit);
        for (const char* settings : {"", R"(, "storage": "ascii")"}) {
            TestRegion region(mappedFiles(settings));
            const TracePtr trace = region.run(request, edit.isEmpty() ? QStringList() : QStringList{edit});
            QVERIFY2(bodyOf(*trace).contains(part), bodyOf(*trace) + trace->cause.toUtf8());
            QCOMPARE(trace->status, status);
            QCOMPARE(findingsOf(*trace), status == 413 ? "truncated-32k" : "");
        }
    }

    void readsEveryPartOfARequest()
    {
        TestRegion region(mappedFiles());
        const TracePtr trace = region.run(everyPart);
        QStringList values;
        for (const char* field : {"VERB", "ORIGIN", "KEY-NUMBER", "AGENT", "TAG(1)", "TAG(2)"})
            values << valueAt(*trace, "program.call", field);
        QCOMPARE(values.join('|'), "PUT|WEB|12|me|a b|c");
        QCOMPARE(headerOf(*region.run("PUT /sample/1"), "X-Agent"), "NOBODY");
        QCOMPARE(headerOf(*region.run("PUT /sample/1", {"program.return:AGENT=X'C10D25C2'"}), "X-Agent"),
                 "A%0D%0AB");
    }

    void textRoundTripsWhateverTheRequestSaysOfItself()
    {
        for (const char* settings :
             {"", R"(, "codepage": "1140")", R"(, "codepage": "273", "storage": "ascii")"}) {
            TestRegion region(mappedFiles(settings));
            for (const char* type : {"application/json", "application/json; charset=utf-8", "image/png"}) {
                const TracePtr trace = region.run(posted("/whole", wideText, type));
                QCOMPARE(QJsonDocument::fromJson(bodyOf(*trace))["WHO"],
                         QJsonDocument::fromJson(wideText.toUtf8())["WHO"]);
                QCOMPARE(findingsOf(*trace), "");
            }
        }
    }

    void aBreakpointOnFindingsDoesNotHoldForTextThatTheMappingReadsWell()
    {
        struct : Observer {
            void onStep(Task& task) override { seen += task.trace().findings.size(); }
            std::size_t seen = 0;
        } findings;
        TestRegion region(mappedFiles());
        QCOMPARE(region.region().run(region.arrival(posted("/whole", wideText)), {&findings})->status, 200);
        QCOMPARE(findings.seen, 0U);
    }

    void bytesAreCobolsAndNameTheirRow()
    {
        TestRegion region(mappedFiles());
        const TracePtr trace = region.run(posted("/sample/1", oneRow));
        const Address start =
            trace->steps[StepReference::parse("program.call").indexIn(*trace)].commarea.address;
        const Journal::Revision amount = trace->journal.history({start + 42, 3}).back();
        QCOMPARE(amount.after.toHex(), "01250d");
        QCOMPARE(amount.writer.line, 17);
        // The count, one element, and then the trailer.
        QCOMPARE(trace->journal.history({start + 71, 8}).back().after.toHex(), "f1c1c2c0c0c5d5c4");
        QVERIFY(trace->journal.areaAt(start)->freedAt > 0);
    }

    void servesADirectLinkInOffsetMode()
    {
        TestRegion region(mappedFiles());
        Arrival arrival = region.arrival(posted("/sample/1", oneRow));
        arrival.direct = std::make_shared<DirectLink>(DirectLink{.converter = "SAMPLE", .offsetMode = true});
        const TracePtr trace = region.region().run(arrival);
        QVERIFY2(bodyOf(*trace).contains("-12.50"), qPrintable(trace->cause));
    }

    void mistakesHaveALine_data()
    {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<int>("line");
        QTest::addColumn<QString>("cause");
        addMistakes();
    }

    void mistakesHaveALine()
    {
        QFETCH(QByteArray, text);
        QFETCH(int, line);
        QFETCH(QString, cause);
        QMap<QString, QByteArray> files = mappedFiles();
        files["programs/WHOLE.map.json"] = text;
        TestRegion region(files);
        const WorkspacePtr workspace = region.region().workspace();
        const Problem problem = checkMapping(*workspace->program("WHOLE"), *workspace).value(0);
        QVERIFY2(problem.cause.contains(cause), qPrintable(problem.toString()));
        QVERIFY(problem.where.file.endsWith("WHOLE.map.json"));
        QCOMPARE(problem.where.line, line);
        QCOMPARE(region.run("POST /whole")->abend->where.line, line);
    }

    void keptSampleIsWrittenBackAsItWas()
    {
        const QString text = keptSample("programs/SAMPLE.map.json");
        QCOMPARE(Mapping::parse(text, {}).toText(), text);
    }

    void exampleAnswersAsItsRequestsSay()
    {
        TestRegion example("mapping");
        QList<int> statuses;
        const RequestFile file = RequestFile::read(example.folder().path("requests/orders.http"));
        for (const RequestDraft& draft : file.requests()) {
            const TracePtr trace = example.region().run(example.region().arrivalFor(draft));
            statuses << trace->status;
            QCOMPARE(findingsOf(*trace), "");
        }
        QCOMPARE(statuses, QList({201, 400, 200, 404, 200}));
    }
};

EYECATCHER_TEST(MappingTest)
#include "MappingTest.moc"
