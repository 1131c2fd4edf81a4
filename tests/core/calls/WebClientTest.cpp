#include "core/cics/client/Destination.h"
#include "tests/core/calls/CallRig.h"
#include "tests/e2e/Product.h"
#include "tests/support/MockServer.h"
#include "tests/support/ThreadSanitizer.h"

using namespace eyecatcher;
using namespace eyecatcher::test;

namespace {

const QByteArray clientDeck = "DEFINE URIMAP(APP) HOST(*) PATH(/*) PROGRAM(APP)\n"
                              "DEFINE URIMAP(ECHO) HOST(rates.example) PATH(/echo*) PROGRAM(ECHO)\n"
                              "DEFINE URIMAP(RATES) USAGE(CLIENT) HOST(rates.example) PATH(/echo/map)\n"
                              "DEFINE URIMAP(OFF) USAGE(CLIENT) HOST(rates.example) STATUS(DISABLED)\n"
                              "DEFINE URIMAP(OTHER) USAGE(CLIENT) HOST(other.example:81) PATH(/)\n"
                              "DEFINE URIMAP(BAD) USAGE(CLIENT) HOST(*) PATH(/)\n";

const QByteArray echoPartner = callScript(R"(
    const r = x('WEB EXTRACT');
    if (r.path === '/echo/abend') x('ABEND', {abcode: 'OOPS'});
    if (r.path === '/echo/slow') x('DELAY', {hours: 1});
    if (r.path === '/echo/again')
        x('WEB CONVERSE', {sesstoken: x('WEB OPEN', {urimap: 'RATES'}).sesstoken, get: true, path: r.path, nohandle: true});
    x('WEB WRITE HTTPHEADER', {httpheader: 'X-Rate', value: '1.25'});
    x('WEB SEND', {from: [r.httpmethod, r.path, r.querystring, x('WEB RECEIVE', {srvconvert: true}).into]
        .filter(Boolean).join(' '), mediatype: 'text/plain'});)");

/// In `body`, `s` is an open session with rates.example, and `t` adds its token to some options.
QMap<QString, QByteArray> clientFiles(const QByteArray& body, const QByteArray& settings = {})
{
    return {{"eyecatcher.json", R"({"format": 1)" + (settings.isEmpty() ? settings : ", " + settings) + '}'},
            {"calls.csd", clientDeck},
            {"requests/a.http", "GET /\n"},
            {"programs/ECHO.js", echoPartner},
            {"programs/APP.js",
             callScript("x('WEB SEND', {from: 'ok'}); const s = x('WEB OPEN', {urimap: 'RATES'}).sesstoken, "
                        "t = o => Object.assign({sesstoken: s}, o); " +
                        body)}};
}

QByteArray playedAt(const QByteArray& authority)
{
    return "\"hosts\": {\"rates.example\": \"http://" + authority + "\"}";
}

QByteArray plainAnswer(const QByteArray& body, const QByteArray& headers = "Content-Type: text/plain\r\n")
{
    return "HTTP/1.1 200 OK\r\n" + headers + "Content-Length: " + QByteArray::number(body.size()) +
           "\r\n\r\n" + body;
}

const QByteArray getAndLog =
    "const r = cond('WEB CONVERSE', t({get: true})); if (!r.resp) log(r.statuscode, r.into)";

} // namespace

class WebClientTest : public QObject {
    Q_OBJECT

private slots:
    void ownUriMaps_data()
    {
        QTest::addColumn<QByteArray>("script");
        QTest::addColumn<QString>("logged");
        QTest::addColumn<QString>("findings");
        const auto row = [](const char* name, const QByteArray& script, const QString& logged,
                            const QString& findings = {}) {
            QTest::newRow(name) << script << logged << findings;
        };
        row("the URIMAP's path", getAndLog, "NORMAL 0|200 GET /echo/map");
        row("every output",
            "const r = x('WEB CONVERSE', t({post: true, path: '/echo', querystring: 'a=1', from: 'Hi', "
            "mediatype: 'text/html', close: true})); log(r.into, r.tolength, r.statustext, r.statuslen, "
            "r.mediatype);"
            "cond('WEB CONVERSE', t({get: true}))",
            "POST /echo a=1 Hi 17 OK 2 text/plain|INVREQ 74");
        row("pipelining",
            "for (const path of ['/echo/1', '/echo/2']) x('WEB SEND', t({method: 'GET', path}));"
            "cond('WEB CONVERSE', t({get: true})); log(x('WEB RECEIVE', t()).into, x('WEB RECEIVE', "
            "t()).into);"
            "cond('WEB RECEIVE', t())",
            "INVREQ 79|GET /echo/1 GET /echo/2|TIMEDOUT 62");
        row("truncation",
            "log(cond('WEB CONVERSE', t({get: true, maxlength: 4, notruncate: true})).into);"
            "log(cond('WEB RECEIVE', t({maxlength: 5})).into); cond('WEB CONVERSE', t({get: true, "
            "statustext: true, statuslen: 1}))",
            "LENGERR 36|GET|LENGERR 57|/echo|LENGERR 58");
        row("chunks",
            "x('WEB SEND', t({put: true, from: 'AB', mediatype: 'text/plain', chunkyes: true}));"
            "cond('WEB RECEIVE', t()); x('WEB SEND', t({from: 'CD', chunkyes: true}));"
            "x('WEB SEND', t({chunkend: true})); log(x('WEB RECEIVE', t()).into)",
            "INVREQ 68|PUT /echo/map ABCD");
        row("containers and documents",
            "x('PUT CONTAINER', {container: 'I', channel: 'C', from: 'in', char: true});"
            "x('WEB CONVERSE', t({post: true, container: 'I', channel: 'C', mediatype: 'text/plain', "
            "tocontainer: "
            "'O', tochannel: 'C'})); log(x('GET CONTAINER', {container: 'O', channel: 'C'}).into);"
            "log(x('WEB CONVERSE', t({post: true, doctoken: x('DOCUMENT CREATE', {text: 'doc'}).doctoken, "
            "mediatype: 'text/plain'})).into)",
            "POST /echo/map in|POST /echo/map doc");
        row("headers",
            "cond('WEB READ HTTPHEADER', t({httpheader: 'X-Rate'})); x('WEB CONVERSE', t({head: true}));"
            "log(x('WEB READ HTTPHEADER', t({httpheader: 'x-rate'})).value);"
            "cond('WEB READ HTTPHEADER', t({httpheader: 'None'})); cond('WEB READNEXT HTTPHEADER', t());"
            "x('WEB STARTBROWSE HTTPHEADER', t()); log(x('WEB READNEXT HTTPHEADER', t()).httpheader);"
            "x('WEB ENDBROWSE HTTPHEADER', t()); cond('WEB WRITE HTTPHEADER', t({httpheader: 'Host', value: "
            "'h'}))",
            "INVREQ 43|1.25|NOTFND 1|INVREQ 4|X-Rate|INVREQ 19");
        row("EXTRACT and CLOSE",
            "const r = x('WEB EXTRACT', t()); log(r.host, r.portnumber, r.path, r.urimap, r.scheme === "
            "DFHVALUE.HTTP);"
            "x('WEB CLOSE', t()); cond('WEB CLOSE', t())",
            "rates.example 80 /echo/map RATES true|NOTOPEN 27");
        row("conditions of a request",
            "for (const o of [{}, {get: true, from: 'a'}, {post: true}, {post: true, from: 'a'}, {post: "
            "true, from: "
            "'a', mediatype: 'text'}, {post: true, from: 'a', mediatype: 'a/b', characterset: 'none'}, {get: "
            "true, "
            "path: '/a b'}, {get: true, urimap: 'OTHER'}, {get: true, basicauth: true}, {get: true, "
            "maxlength: 0}]) "
            "cond('WEB CONVERSE', t(o))",
            "INVREQ 54|INVREQ 33|INVREQ 34|INVREQ 76|INVREQ 32|INVREQ 45|INVREQ 49|INVREQ 64|NOTAUTH "
            "110|LENGERR 16");
        row("conditions of OPEN",
            "for (const o of [{urimap: 'OFF'}, {host: 'a/b'}, {host: 'u@h'}, {host: 'h', portnumber: 65536}, "
            "{host: 'h', scheme: 1}, {host: 'h', codepage: 'none'}]) cond('WEB OPEN', o)",
            "INVREQ 63|INVREQ 48|INVREQ 48|INVREQ 138|INVREQ 40|INVREQ 14");
        row("a faulty URIMAP was skipped", "cond('WEB OPEN', {urimap: 'BAD'})", "NOTFND 61", "unknown-host");
        row("HOST(*) plays no other host", "cond('WEB OPEN', {urimap: 'OTHER'})", "NOTFND 20",
            "unknown-host");
        row("nor another host's other paths",
            "log(x('WEB CONVERSE', t({get: true, path: '/else'})).statuscode)", "404", "unknown-host");
        row("loopback is ours only on our port",
            "for (const portnumber of [8080, 8081]) cond('WEB OPEN', {host: 'localhost', portnumber})",
            "NORMAL 0|NOTFND 20", "unknown-host");
        row("the partner abends", "log(x('WEB CONVERSE', t({get: true, path: '/echo/abend'})).statuscode)",
            "500");
    }

    void ownUriMaps()
    {
        QFETCH(QByteArray, script);
        const TracePtr trace = TestRegion(clientFiles(script)).run("GET /");
        QTEST(loggedIn(*trace), "logged");
        QTEST(findingsOf(*trace), "findings");
    }

    void cobolCallsAScript()
    {
        QMap<QString, QByteArray> files = clientFiles({});
        files.remove("programs/APP.js");
        files["programs/APP.cbl"] = callCobol(
            "APP",
            "01 TOK PIC X(8).\n01 BODY PIC X(30).\n01 LEN PIC S9(8) COMP.\n01 ST PIC S9(4) COMP.\n"
            "01 MEDIA PIC X(56) VALUE 'text/html'.\n01 OUT PIC X(5) VALUE 'Hello'.",
            "EXEC CICS WEB OPEN HOST('rates.example') HOSTLENGTH(13)\n SCHEME(DFHVALUE(HTTP)) SESSTOKEN(TOK) "
            "END-EXEC\n"
            "EXEC CICS WEB CONVERSE SESSTOKEN(TOK) POST PATH('/echo')\n FROM(OUT) MEDIATYPE(MEDIA) "
            "INTO(BODY) "
            "TOLENGTH(LEN)\n STATUSCODE(ST) CLOSE END-EXEC\nEXEC CICS WEB CLOSE SESSTOKEN(TOK) END-EXEC\n"
            "IF ST = 200 DISPLAY BODY(1:LEN) ' ' MEDIA END-IF\nEXEC CICS WEB SEND FROM(OUT) SRVCONVERT CLOSE "
            "END-EXEC");
        TestRegion rig(files);
        rig.region().waitForChildren();
        const TracePtr trace = rig.run("GET /");
        QCOMPARE(loggedIn(*trace), "POST /echo Hello text/plain");
        const Trace& partner = *trace->aftermath->tasks.at(0);
        QCOMPARE(trace->linkAt(stepOfCommand(*trace, "WEB CONVERSE"))->task, partner.id);
        QCOMPARE(partner.starter, trace->id);
        QVERIFY(partner.arrival.bytes.endsWith("\r\n\r\nHello"));
    }

    void callsToItselfAreBounded()
    {
        TestRegion rig(clientFiles("x('WEB CONVERSE', t({get: true, path: '/echo/again'}))"));
        rig.region().waitForChildren();
        const std::vector<TracePtr> tasks = rig.run("GET /")->aftermath->tasks;
        QCOMPARE(tasks.size(), 8U);
        QCOMPARE(findingsOf(*tasks.back()), "loop-limit");
    }

    void aSlowPartnerTimesOutAndIsStopped()
    {
        TestRegion rig(clientFiles("cond('WEB CONVERSE', t({get: true, path: '/echo/slow'}))",
                                   R"("limits": {"scriptSeconds": 1})"));
        rig.region().waitForChildren();
        const TracePtr trace = rig.run("GET /");
        QCOMPARE(loggedIn(*trace), "TIMEDOUT 62");
        QVERIFY(trace->aftermath->tasks.at(0)->stopped);
    }

    void whatARealServerGets()
    {
        MockServer server(
            {plainAnswer("caf\xC3\xA9", "Content-Type: text/plain; charset=utf-8\r\n"), plainAnswer("")});
        TestRegion rig(clientFiles(
            "x('WEB WRITE HTTPHEADER', t({httpheader: 'X-Id', value: 'a\\r\\nX-Evil: 1'}));"
            "log(x('WEB CONVERSE', t({post: true, from: '\\u00e9', mediatype: 'text/plain', characterset: "
            "'utf-8', "
            "basicauth: true, username: 'Aladdin', password: 'open sesame'})).into);"
            "x('WEB CONVERSE', t({put: true, from: 'A', mediatype: 'text/plain', nooutconvert: true}))",
            playedAt("localhost:" + server.port() + "/base/")));
        const TracePtr trace = rig.run("GET /");
        QCOMPARE(loggedIn(*trace), u"café");
        QCOMPARE(server.connections, 1);
        const Request& first = server.requests.at(0);
        QVERIFY(first.head.startsWith("POST /base/echo/map HTTP/1.1\r\nHost: rates.example\r\n"));
        // The example of RFC 7617.
        QCOMPARE(headerValue(first.headers, "Authorization"), "Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==");
        QCOMPARE(headerValue(first.headers, "Content-Type").toLower(), "text/plain; charset=utf-8");
        QVERIFY(!findHeader(first.headers, "X-Evil"));
        QCOMPARE(first.body, "\xC3\xA9");
        QCOMPARE(server.requests.at(1).body, "\xC1");
        QVERIFY(!findHeader(server.requests.at(1).headers, "X-Id"));

        saveTraces(rig.folder().path("t.ectrace"), {trace}, Credentials::Mask);
        QVERIFY(!rig.folder().read("t.ectrace").contains("QWxhZGRp"));
        QVERIFY(!rig.folder().read("t.ectrace").contains("open sesame"));
    }

    void whatARealServerSays_data()
    {
        QTest::addColumn<QByteArray>("answer");
        QTest::addColumn<QString>("logged");
        const auto row = [](const char* name, const QByteArray& answer, const QString& logged) {
            QTest::newRow(name) << answer << logged;
        };
        const QByteArray chunked = "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n";
        row("chunks", chunked + "1\r\nA\r\n2\r\nBC\r\n0\r\n\r\n", "NORMAL 0|200 ABC");
        row("until it closes", "HTTP/1.0 200 OK\r\n\r\nold<hang up>", "NORMAL 0|200 old");
        row("interim answers", "HTTP/1.1 103 Hints\r\nLink: a\r\n\r\n" + plainAnswer("A"), "NORMAL 0|200 A");
        row("no content", "HTTP/1.1 204 No Content\r\n\r\n", "NORMAL 0|204");
        row("a redirect is not followed", "HTTP/1.1 302 Found\r\nLocation: /b\r\nContent-Length: 0\r\n\r\n",
            "NORMAL 0|302");
        row("not HTTP", "220 mail\r\n", "INVREQ 67");
        row("a bad chunk", chunked + "zz\r\nA\r\n", "INVREQ 22");
        row("cut short", plainAnswer("ABC").chopped(1) + "<hang up>", "INVREQ 41");
        row("too long", "HTTP/1.1 200 OK\r\nContent-Length: 99999999999\r\n\r\n", "IOERR 42");
        row("silence", "", "TIMEDOUT 62");
    }

    void whatARealServerSays()
    {
        QFETCH(QByteArray, answer);
        MockServer server({answer});
        TestRegion rig(
            clientFiles(getAndLog, playedAt("127.0.0.1:" + server.port()) +
                                       (answer.isEmpty() ? R"(, "limits": {"scriptSeconds": 1})" : "")));
        const TracePtr trace = rig.run("GET /");
        QTEST(loggedIn(*trace), "logged");
        QTEST(loggedIn(*rig.region().fork(*trace, {})), "logged");
        QCOMPARE(server.requests.size(), 1);
    }

    void aSecondInstanceAnswersOverTls()
    {
        SKIP_UNDER_THREAD_SANITIZER();
        QMap<QString, QByteArray> files = clientFiles({});
        files["tls.csd"] = "DEFINE TCPIPSERVICE(WEB) PORTNUMBER(8443) SSL(YES)";
        const Folder second(files);
        Product server(second, "serve . --port 0");
        const QByteArray url = "https://127.0.0.1:" + QByteArray::number(server.nextPort());
        TestRegion rig(clientFiles(getAndLog, "\"hosts\": {\"rates.example:80\": \"" + url + "\"}"));
        QCOMPARE(loggedIn(*rig.run("GET /")), "NORMAL 0|200 GET /echo/map");
        QVERIFY(server.nextLine().startsWith("200 GET /echo/map ECHO"));
    }

    void aServerThatIsDownFailsTheOpen()
    {
        MockServer server({});
        TestRegion rig(clientFiles({}, playedAt("127.0.0.1:" + server.port())));
        server.close();
        QVERIFY(loggedIn(*rig.run("GET /")).contains("WEB OPEN raised IOERR (RESP2 42)"));
    }

    void stopEndsAWaitingCall()
    {
        MockServer server({});
        std::stop_source stop;
        server.onRequest = [&stop] { stop.request_stop(); };
        TestRegion rig(clientFiles(getAndLog, playedAt("127.0.0.1:" + server.port()) +
                                                  R"(, "limits": {"scriptSeconds": 200})"));
        QVERIFY(rig.region().run(rig.arrival("GET /"), {.stop = stop.get_token()})->stopped);
    }

    /// Nothing runs here, so no name is looked up and nothing is connected to.
    void onlyLoopbackNeedsNoConsent_data()
    {
        QTest::addColumn<bool>("allowed");
        for (const char* host : {"127.0.0.1", "127.8.9.1", "LOCALHOST", "[::1]", "127.1"})
            QTest::newRow(host) << true;
        for (const char* host : {"0.0.0.0", "[::]", "192.0.2.1", "[::ffff:192.0.2.1]", "localhost.invalid",
                                 "127.0.0.1.invalid", "a.localhost"})
            QTest::newRow(host) << false;
    }

    void onlyLoopbackNeedsNoConsent()
    {
        QFETCH(bool, allowed);
        const Folder folder(clientFiles({}, playedAt(QTest::currentDataTag())));
        const WorkspacePtr workspace = Workspace::load(folder.path());
        // The name that programs use is the workspace's to choose, so consent for it is worth nothing.
        allowHost(*workspace, "rates.example");
        QCOMPARE(destinationOf(*workspace, QUrl("http://rates.example")).kind,
                 allowed ? Destination::Kind::Server : Destination::Kind::Barred);
    }

    /// 0.0.0.0 needs consent, and yet leads only to the mock.
    void anotherMachineNeedsTheOption()
    {
        SKIP_UNDER_THREAD_SANITIZER();
        MockServer server({plainAnswer("far")});
        const Folder folder(clientFiles(getAndLog, playedAt("0.0.0.0:" + server.port())));
        const auto output = [&folder](const QString& arguments) {
            Product product(folder, arguments);
            return QTest::qWaitFor([&] { return product.state() == QProcess::NotRunning; }, 60'000)
                       ? product.output()
                       : QByteArray();
        };
        QVERIFY(output("run . a.http").contains("Give --allow-host 0.0.0.0"));
        QVERIFY(output("run . a.http --allow-host rates.example").contains("unknown-host"));
        QCOMPARE(server.connections, 0);
        QVERIFY(output("run . a.http --allow-host 0.0.0.0").contains("200 far"));
        QCOMPARE(headerValue(server.requests.at(0).headers, "Host"), "0.0.0.0:" + server.port());
    }

    void wrongHostsAreRefused()
    {
        for (const char* hosts : {"{\"h\": \"ftp://127.0.0.1\"}", "{\"h\": \"http://u:p@127.0.0.1\"}",
                                  R"({"h": 1})", "{\"http://h\": \"http://127.0.0.1\"}"})
            QVERIFY_THROWS_EXCEPTION(InputError,
                                     parseSettings(u"{\"hosts\": %1}"_s.arg(hosts), "eyecatcher.json"));
    }

    void theAnswerCanBeEdited()
    {
        TestRegion rig(clientFiles(getAndLog));
        QCOMPARE(loggedIn(*rig.run("GET /", {"command#3:ANSWER-STATUS=503", "command#3:ANSWER-BODY=busy"})),
                 "NORMAL 0|503 busy");
        QCOMPARE(loggedIn(*rig.run("GET /", {"command#3:RESP=TIMEDOUT", "command#3:RESP2=62"})),
                 "TIMEDOUT 62");
        QVERIFY_THROWS_EXCEPTION(ValueError, rig.run("GET /", {"command#3:ANSWER-STATUS=99"}));
        QVERIFY_THROWS_EXCEPTION(ValueError, rig.run("GET /", {"command#2:ANSWER-STATUS=200"}));
    }

    void aForkSendsNothing()
    {
        MockServer server({plainAnswer("1.25")});
        TestRegion rig(clientFiles(getAndLog, playedAt("127.0.0.1:" + server.port())));
        const TracePtr sent = rig.run("GET /");
        saveTraces(rig.folder().path("t.ectrace"), {sent}, Credentials::Mask);
        const TracePtr saved = loadTraces(rig.folder().path("t.ectrace")).at(0);

        const TracePtr edited = forkWith(rig.region(), *saved, "WEB CONVERSE", "ANSWER-STATUS", "201");
        QCOMPARE(loggedIn(*edited), "NORMAL 0|201 1.25");
        QCOMPARE(doubtsOf(*edited), "");
        const TracePtr other = forkWith(rig.region(), *sent, "WEB CONVERSE", "PATH", "/other");
        QCOMPARE(loggedIn(*other), "NORMAL 0|200 1.25");
        QVERIFY(doubtsOf(*other).contains("not the one that its parent sent"));
        const TracePtr skipped = forkWith(rig.region(), *sent, "WEB CONVERSE", "RESP", "IOERR");
        QCOMPARE(loggedIn(*rig.region().fork(*skipped, {})), "NORMAL 0|200 1.25");
        QCOMPARE(server.connections, 1);

        const TracePtr unsent = rig.run("GET /", {"command#3:RESP=IOERR"});
        const TracePtr asking = rig.region().fork(*unsent, {});
        QCOMPARE(loggedIn(*asking), "IOERR 42");
        QVERIFY(doubtsOf(*asking).contains("A fork sends nothing"));
        QCOMPARE(loggedIn(*forkWith(rig.region(), *asking, "WEB CONVERSE", "ANSWER-BODY", "typed")),
                 "NORMAL 0|200 typed");
        QCOMPARE(server.requests.size(), 1);
    }
};

EYECATCHER_TEST(WebClientTest)
#include "WebClientTest.moc"
