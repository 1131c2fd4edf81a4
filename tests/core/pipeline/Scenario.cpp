#include "tests/core/pipeline/Scenario.h"

namespace eyecatcher::test {
namespace {

/// All on one line, so that a body's own lines count from 1.
const QByteArray shorthands =
    "const x = cics.exec, log = cics.log, at = (address, length) => cics.storage(address, length).text(),"
    " hex = (address, length) => cics.storage(address, length).bytes()"
    "     .map(byte => (256 + byte).toString(16).slice(1)).join('').toUpperCase(),"
    " cond = (name, options) => { const r = x(name, Object.assign({nohandle: true}, options));"
    "     log(r.condition || 'NORMAL', r.resp2); return r; },"
    " refused = work => { try { work(); log('accepted'); } catch (error) { log('refused'); } },"
    " OK = 'HTTP/1.1 200 OK\\r\\n\\r\\n',"
    " reply = (area, text, length = text.length + 4) => {"
    "     area.setBytes(0, [0, 0, length >> 8, length & 255]); area.setText(4, text); };";

QByteArray function(const QByteArray& head, const QByteArray& body)
{
    return "function " + head + " { " + shorthands + " { " + body + " } }\n";
}

const QByteArray copybook = "       01 REC.\n"
                            "          05 REC-NAME PIC X(8).\n"
                            "             88 REC-NOBODY VALUE 'NOBODY'.\n"
                            "          05 REC-SUM PIC S9(5)V99 COMP-3.\n"
                            "          05 REC-COUNT PIC S9(8) COMP.\n"
                            "          05 REC-BIG PIC 9(18).\n"
                            "          05 REC-ROW OCCURS 2.\n"
                            "             10 ROW-CODE PIC S9(3).\n";

} // namespace

QByteArray uriMap(const QByteArray& attributes)
{
    return "DEFINE URIMAP(MAP) GROUP(G) USAGE(SERVER) HOST(*) PATH(/*) " + attributes;
}

QByteArray post(const QByteArray& contentType, const QByteArray& body)
{
    return "POST /\nContent-Type: " + contentType + "\n\n" + body;
}

QMap<QString, QByteArray> filesOf(const Scenario& s)
{
    const bool converts = !s.decode.isEmpty() || !s.encode.isEmpty();
    const bool answers = !s.exec.isEmpty() || (s.main.isEmpty() && !converts);
    const QByteArray route =
        "p.wbra_server_program = 'APP'; " + QByteArray(converts ? "p.wbra_converter_program = 'CNV'; " : "");
    const QByteArray encode =
        s.encode.isEmpty() ? "p.encode_data_ptr = cics.response({body: 'ok'})" : s.encode;
    QMap<QString, QByteArray> files{
        {"eyecatcher.json", "{\"format\": 1" + (s.settings.isEmpty() ? "" : ", " + s.settings) + '}'},
        {"region.csd",
         "DEFINE TCPIPSERVICE(WEB) GROUP(G) PORTNUMBER(8080) " + s.service + '\n' + s.definitions},
        {"copybooks/REC.cpy", copybook},
        {"templates/page.html", "<p>&who;</p>"},
        {"programs/ANL.js", function("analyze(p, cics)", route + s.analyze)},
        {"programs/CNV.js", function("decode(p, cics)", s.decode) + function("encode(p, cics)", encode)},
        {"programs/APP.js",
         function("main(c, cics)", (answers ? "x('WEB SEND', {from: 'ok'}); " : "") + s.exec + s.main)},
        {"programs/SUB.js", function("main(c, cics)", s.sub)}};
    if (!s.error.isEmpty())
        files["programs/DFHWBEP.js"] = function("error(p, cics)", s.error);
    return files;
}

QString saidIn(const Trace& trace)
{
    static const QStringList programs{"ANL", "CNV", "APP", "SUB", "DFHWBEP"};
    QStringList lines;
    for (const LogLine& line : trace.log) {
        if (programs.contains(line.source))
            lines << line.text;
    }
    return lines.join(u'|');
}

void addScenarios(const std::vector<Scenario>& scenarios)
{
    QTest::addColumn<Scenario>("scenario");
    for (const Scenario& scenario : scenarios)
        QTest::newRow(scenario.name) << scenario;
}

void playScenario()
{
    QFETCH(Scenario, scenario);
    TestRegion region(filesOf(scenario));
    const TracePtr trace =
        region.run(scenario.request, scenario.edit ? QStringList{scenario.edit} : QStringList());
    QString explained = trace->cause;
    for (const Finding& finding : trace->findings) {
        explained += ' ' + finding.message;
        QVERIFY(!finding.mend.isEmpty() && finding.step >= 0 && finding.step <= trace->lastStep());
    }
    QVERIFY2(trace->status == scenario.status, qPrintable(QString::number(trace->status) + ' ' + explained));
    QVERIFY2((trace->abend ? trace->abend->code : QString()) == scenario.abend, qPrintable(explained));
    QCOMPARE(saidIn(*trace), scenario.said);
    QVERIFY2(findingsOf(*trace) == scenario.findings, qPrintable(findingsOf(*trace) + ": " + explained));
    QVERIFY2(explained.contains(scenario.explains), qPrintable(explained));
    QVERIFY2(trace->response.contains(scenario.sent), trace->response.toPercentEncoding(" :/<>").constData());
    QVERIFY(scenario.notSent.isEmpty() || !trace->response.contains(scenario.notSent));
    if (scenario.closes)
        QCOMPARE(trace->closesConnection, *scenario.closes);

    // Tracing only watches: without it the same request has the same outcome.
    if (!scenario.edit) {
        Region fresh(region.folder().path(), WhenBroken::Refuse, Region::Data::Scratch);
        const TracePtr untraced = fresh.run(region.arrival(scenario.request), {.tracing = false});
        QCOMPARE(untraced->status, trace->status);
        QCOMPARE(saidIn(*untraced), scenario.said);
    }
}

} // namespace eyecatcher::test
