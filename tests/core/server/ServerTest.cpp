#include "core/server/Server.h"
#include "core/pipeline/debug/Debugger.h"
#include "core/server/Certificate.h"
#include "core/trace/FieldLookup.h"
#include "core/trace/files/Curl.h"
#include "tests/support/Inbox.h"
#include "tests/support/Suite.h"
#include "tests/support/TestClient.h"
#include "tests/support/TestRegion.h"
#include "tests/support/ThreadSanitizer.h"

#include <QProcess>
#include <QSslCipher>
#include <QSslSocket>
#include <QStandardPaths>

using namespace eyecatcher;
using namespace eyecatcher::test;

namespace {

const char* const application = R"(function main(commarea, cics) {
    const send = options => cics.exec('WEB SEND', Object.assign({mediatype: 'text/plain', serverconv: 'SRVCONVERT'}, options));
    const path = cics.exec('WEB EXTRACT', {path: true}).path;
    while (path === '/spin') {}
    if (path === '/chunks') {
        send({from: 'one', chunking: 'CHUNKYES'});
        cics.exec('WEB SEND', {from: 'three', chunking: 'CHUNKYES'});
        cics.exec('WEB SEND', {chunking: 'CHUNKEND'});
    } else if (path === '/trailer') {
        send({from: cics.exec('WEB READ HTTPHEADER', {httpheader: 'Sum', value: true}).value});
    } else if (path === '/echo') {
        send({from: cics.exec('WEB RECEIVE', {into: true, maxlength: 32767}).into});
    } else if (path === '/own') {
        cics.exec('WEB WRITE HTTPHEADER', {httpheader: 'Server', value: 'mine'});
        send({from: path, closestatus: 'CLOSE'});
    } else {
        send({from: path === '/large' ? 'x'.repeat(3000000) : path});
    }
})";

/// A message ends with a full stop, and one that starts with ! is rejected.
const char* const messages = R"(function analyze(p, cics) {
    const text = cics.storage(p.wbra_user_data_ptr, p.wbra_user_data_length).bytes();
    p.wbra_converter_program = 'LINES';
    p.wbra_server_program = 'NOTHING';
    if (text[0] === 0x21 || text[text.length - 1] !== 0x2E) {
        p.wbra_response = URP_EXCEPTION;
        p.wbra_reason = text[0] === 0x21 ? 99 : URP_RECEIVE_OUTSTANDING;
    }
}
function decode(p, cics) { p.decode_user_token = String(p.decode_user_data_length); }
function encode(p, cics) {
    const answer = cics.getmain(5);
    answer.setBytes(0, [0, 0, 0, 5, 0xF0 + Number(p.encode_user_token)]);
    p.encode_data_ptr = answer.address;
})";

QByteArray deck(const QByteArray& attributes)
{
    return "DEFINE TCPIPSERVICE(WEB) GROUP(G) PORTNUMBER(8080) " + attributes +
           "\nDEFINE URIMAP(ALL) GROUP(G) HOST(*) PATH(/*) PROGRAM(APP)\n";
}

/// A served region. With a breakpoint, every task is debugged.
struct Served {
    explicit Served(const QByteArray& attributes = {}, QMap<QString, QByteArray> files = {},
                    int scriptSeconds = 15)
        : region((files.insert(
                      {{"a.csd", deck(attributes)},
                       {"eyecatcher.json",
                        "{\"format\": 1, \"users\": {\"ANN\": \"a:b\"}, \"limits\": {\"scriptSeconds\": " +
                            QByteArray::number(scriptSeconds) + "}}"},
                       {"programs/APP.js", application},
                       {"programs/LINES.js", messages},
                       {"programs/NOTHING.js", "function main() {}"}}),
                  files))
    {
        ServerOptions options{.ports = {{"WEB", 0}, {"TWO", 0}},
                              .onTrace = traces.receiver(),
                              .onListening = changes.receiver()};
        options.observe = [this](const std::stop_token& hangUp) {
            return debugger.breakpoints().isEmpty() ? nullptr : debugger.begin(hangUp);
        };
        server.emplace(region.region(), options);
        port = server->listening().first().port;
    }

    TestRegion region;
    Inbox<TracePtr> traces;
    Inbox<QList<Listening>> changes;
    Inbox<std::shared_ptr<DebuggedTask>> held;
    Debugger debugger{held.receiver()};
    std::optional<Server> server;
    quint16 port = 0;
};

QByteArray echo(const QByteArray& body, const QByteArray& headers = {})
{
    return "POST /echo HTTP/1.1\r\nHost: h\r\nContent-Type: text/plain\r\n" + headers +
           "Content-Length: " + QByteArray::number(body.size()) + "\r\n\r\n" + body;
}

QByteArray inChunks(const QByteArray& path, const QByteArray& chunks)
{
    return "POST " + path +
           " HTTP/1.1\r\nHost: h\r\nContent-Type: text/plain\r\nTransfer-Encoding: chunked\r\n\r\n" + chunks;
}

QByteArray basic(const QByteArray& credentials)
{
    return getRequest("/a", "Authorization: Basic " + credentials.toBase64() + "\r\n");
}

constexpr bool staysOpen = true;
constexpr bool closes = false;

void row(const char* name, const QByteArray& attributes, const QByteArray& request, int status,
         const QByteArray& shown, bool open)
{
    QTest::newRow(name) << attributes << request << status << shown << open;
}

void addHttpRows()
{
    for (const char* method : {"GET", "PATCH", "POST", "PUT", "DELETE"})
        row(method, "", method + " /a HTTP/1.1\r\nHost: h\r\n\r\n"_ba, 200, "\r\n\r\n/a", staysOpen);
    for (const char* method : {"LINK", "UNLINK", "REQUEUE"}) {
        row(method, "", method + " /a HTTP/1.0\r\n\r\n"_ba, 200, "HTTP/1.0 200", closes);
        row(method + " in 1.1"_ba, "", method + " /a HTTP/1.1\r\nHost: h\r\n\r\n"_ba, 501, "", closes);
    }
    row("PATCH in 1.0", "", "PATCH /a HTTP/1.0\r\n\r\n", 501, "", closes);
    row("TRACE", "", "TRACE /a HTTP/1.1\r\nHost: h\r\n\r\n", 501, "", closes);
    row("OPTIONS *", "", "OPTIONS * HTTP/1.1\r\nHost: h\r\n\r\n", 200, "Allow: GET", staysOpen);
    row("OPTIONS with a path", "", "OPTIONS /a HTTP/1.1\r\nHost: h\r\n\r\n", 405, "Allow: GET", staysOpen);
    row("no Host", "", "GET /a HTTP/1.1\r\n\r\n", 400, "", closes);
    row("not HTTP", "", "\x01\xFF", 400, "", closes);
    row("HTTP/2.0", "", "GET /a HTTP/2.0\r\nHost: h\r\n\r\n", 505, "", closes);
    row("Expect", "", getRequest("/a", "Expect: more\r\n"), 417, "", closes);
    row("gzip", "", getRequest("/a", "Transfer-Encoding: gzip\r\n"), 501, "", closes);
    row("chun ked", "", getRequest("/a", "Transfer-Encoding: chun ked\r\n"), 501, "", closes);
    row("absolute URI", "", getRequest("http://other/b"), 200, "\r\n\r\n/b", staysOpen);
    row("1.0 without a length", "", "POST /echo HTTP/1.0\r\nContent-Type: text/plain\r\n\r\nabc", 200,
        "\r\n\r\nabc", closes);
    row("chunks", "", inChunks("/echo", "1\r\na\r\n2\r\nbc\r\n0\r\n\r\n"), 200, "\r\n\r\nabc", staysOpen);
    row("trailer", "", inChunks("/trailer", "1\r\na\r\n0\r\nSum: 97\r\n\r\n"), 200, "\r\n\r\n97", staysOpen);
    row("Connection: close", "", getRequest("/a", "Connection: close\r\n"), 200, "Connection: close", closes);
    row("Keep-Alive", "", "GET /a HTTP/1.0\r\nConnection: Keep-Alive\r\n\r\n", 200, "Keep-Alive", staysOpen);
    row("own header and CLOSESTATUS", "", getRequest("/own"), 200, "Server: mine", closes);
    row("Date", "", getRequest("/a"), 200, " GMT\r\n", staysOpen);
}

void addServiceRows()
{
    const QByteArray limit(3072, 'a');
    row("at MAXDATALEN", "MAXDATALEN(3)", echo(limit), 200, limit, staysOpen);
    row("over MAXDATALEN", "MAXDATALEN(3)", echo(limit + 'a'), 413, "", closes);
    row("far over the default", "", echo(QByteArray(2'000'000, 'a')), 413, "", closes);
    row("chunks over MAXDATALEN", "MAXDATALEN(3)", inChunks("/echo", "C00\r\n" + limit + "\r\n1\r\n"), 413,
        "", closes);
    row("SOCKETCLOSE", "SOCKETCLOSE(000001)", "GET /a HT", 408, "", closes);
    row("SOCKETCLOSE, idle", "SOCKETCLOSE(000001)", getRequest("/a"), 200, "", closes);
    row("SOCKETCLOSE(0)", "SOCKETCLOSE(0)", getRequest("/a"), 200, "Connection: close", closes);
    row("MAXPERSIST(0)", "MAXPERSIST(0)", getRequest("/a"), 200, "Connection: close", closes);
    row("no credentials", "AUTHENTICATE(BASIC) REALM(Bank)", getRequest("/a"), 401, "Basic realm=\"Bank\"",
        staysOpen);
    row("wrong password", "AUTHENTICATE(BASIC)", basic("ann:a"), 401, "WWW-Authenticate", staysOpen);
    row("right password", "AUTHENTICATE(BASIC)", basic("ann:a:b"), 200, "", staysOpen);
}

} // namespace

class ServerTest : public QObject {
    Q_OBJECT

private slots:
    void answers_data()
    {
        QTest::addColumn<QByteArray>("attributes");
        QTest::addColumn<QByteArray>("request");
        QTest::addColumn<int>("status");
        QTest::addColumn<QByteArray>("shown");
        QTest::addColumn<bool>("open");
        addHttpRows();
        addServiceRows();
    }
    void answers()
    {
        QFETCH(const QByteArray, attributes);
        QFETCH(const QByteArray, request);
        QFETCH(const QByteArray, shown);
        QFETCH(const bool, open);
        Served served(attributes);
        TestClient client(served.port);
        client.send(request);
        const Response response = client.readResponse();
        QTEST(response.status, "status");
        QVERIFY2((response.head() + response.body).contains(shown), response.head() + response.body);
        QVERIFY(open ? client.get("/a").status > 0 : client.isClosedByServer());
        const TracePtr trace = served.traces.take();
        QVERIFY(open || (!trace->arrival.bytes.isEmpty() && request.startsWith(trace->arrival.bytes)));
    }

    void pipelinesForAHalfClosedClient()
    {
        const Served served("SOCKETCLOSE(0)");
        TestClient client(served.port);
        client.send(getRequest("/large") + "HEAD /two HTTP/1.1\r\nHost: h\r\n\r\n" + getRequest("/chunks") +
                    echo("four"));
        client.finishSending();
        QCOMPARE(client.readResponse().body.size(), 3'000'000);
        QVERIFY(client.readThrough("\r\n\r\n").contains("Content-Length: 4\r\n"));
        const QByteArray head = client.readThrough("\r\n\r\n");
        QVERIFY(head.startsWith("HTTP/1.1 200") && head.contains("Transfer-Encoding: chunked"));
        QCOMPARE(client.readThrough("0\r\n\r\n"), "3\r\none\r\n5\r\nthree\r\n0\r\n\r\n");
        QCOMPARE(client.readResponse().body, "four");
        QVERIFY(client.isClosedByServer());
    }

    void continuesAndTakesSingleBytes()
    {
        const Served served;
        TestClient client(served.port);
        for (const char byte : echo("abc", "Expect: 100-continue\r\n").chopped(3))
            client.send({1, byte});
        QCOMPARE(client.readThrough("\r\n\r\n"), "HTTP/1.1 100 Continue\r\n\r\n");
        client.send("abc");
        QCOMPARE(client.readResponse().body, "abc");
    }

    void countsPersistentConnections()
    {
        const Served served("MAXPERSIST(1)");
        TestClient first(served.port);
        QCOMPARE(headerValue(first.get("/a").headers, "Connection"), "");
        QCOMPARE(headerValue(TestClient(served.port).get("/a").headers, "Connection"), "close");
        first.get("/a", "Connection: close\r\n");
        QVERIFY(first.isClosedByServer());
        QCOMPARE(headerValue(TestClient(served.port).get("/a").headers, "Connection"), "");
    }

    void staysOnLoopback()
    {
        const Served served("HOST(192.0.2.1)");
        QCOMPARE(served.server->listening().first().address, "127.0.0.1");
    }

    void servesIpv6()
    {
        try {
            Served served("HOST(::1)");
            QCOMPARE(TestClient(served.port, true).get("/a").status, 200);
            QCOMPARE(served.traces.take()->arrival.client.text(), "::1");
        } catch (const ListenError&) {
            QSKIP("this machine has no ::1");
        }
    }

    void encrypts_data()
    {
        QTest::addColumn<QString>("file");
        QTest::newRow("the workspace's certificate") << "certificates/shop.pem";
        QTest::newRow("a made one") << ".eyecatcher/localhost.pem";
    }
    void encrypts()
    {
        QFETCH(const QString, file);
        Served served("SSL(YES) CERTIFICATE(SHOP)",
                      {{file.startsWith(u'.') ? "certificates/other.pem" : file, makeCertificate()}});
        TestClient plain(served.port);
        QCOMPARE(plain.get("/a").status, 0);

        QSslConfiguration trust = QSslConfiguration::defaultConfiguration();
        trust.setCaCertificates(QSslCertificate::fromData(served.region.folder().read(file)));
        QSslSocket socket;
        socket.setSslConfiguration(trust);
        socket.connectToHostEncrypted("127.0.0.1", served.port);
        QVERIFY2(socket.waitForEncrypted(), qPrintable(socket.errorString()));
        const int bits = socket.sessionCipher().usedBits();
        socket.write(getRequest("/large") + getRequest("/last", "Connection: close\r\n"));
        while (socket.waitForReadyRead()) {
        }
        QVERIFY(socket.readAll().endsWith("\r\n\r\n/last"));
        QVERIFY(bits >= 128);
        QCOMPARE(valueAt(*served.traces.take(), "bli.call", "wbbl_ssl_keysize").toInt(), bits);
    }

    void refusesAKeyOfAnotherCertificate()
    {
        try {
            const Served served("SSL(YES) CERTIFICATE(SHOP)", {{"certificates/shop.pem", makeCertificate()},
                                                               {"certificates/shop.key", makeCertificate()}});
            QFAIL("it listens");
        } catch (const ListenError& error) {
            QVERIFY2(error.message().contains("shop.key: the private key does not belong"), error.what());
        }
    }

    void takesMessagesInPieces()
    {
        Served served(
            {}, {{"b.csd", "DEFINE TCPIPSERVICE(TWO) GROUP(G) PORTNUMBER(9) PROTOCOL(USER) URM(LINES)"}});
        const quint16 port = served.server->listening().at(1).port;
        served.debugger.setBreakpoints({{.target = "analyzer.return"}});
        TestClient client(port);
        for (const char* piece : {"ab", "cd", "e."}) {
            client.send(piece);
            served.held.take()->resume(Resume::ToBreakpoint);
        }
        QCOMPARE(client.readToEnd(), "6");
        const TracePtr trace = served.traces.take();
        QCOMPARE(trace->arrival.pieces, (std::vector{2, 4}));
        QCOMPARE(served.region.region().fork(*trace, {})->response, "6");

        served.debugger.setBreakpoints({});
        for (const char* unanswered : {"!no.", "never whole"}) {
            TestClient other(port);
            other.send(unanswered);
            other.finishSending();
            QVERIFY(other.isClosedByServer());
        }
        QCOMPARE(TestClient(served.port).get("/a").status, 200);
    }

    void offersAnotherPort()
    {
        Served served;
        try {
            const Server second(served.region.region(), {.ports = {{"WEB", served.port}}});
            QFAIL("two servers share a port");
        } catch (const ListenError& error) {
            QVERIFY(error.message().contains("in use"));
            QVERIFY(error.freePort != 0 && error.freePort != served.port);
        }
    }

    void followsSavedDefinitions()
    {
        Served served;
        TestClient client(served.port);
        QCOMPARE(client.get("/a").status, 200);
        saveFile(served.region.folder().path("a.csd"),
                 deck("STATUS(CLOSED)") + "DEFINE TCPIPSERVICE(TWO) GROUP(G) PORTNUMBER(9)");
        const QList<Listening> now = served.changes.take();
        QCOMPARE(now.size(), 1);
        QCOMPARE(TestClient(now[0].port).get("/b").body, "/b");
        QCOMPARE(client.get("/a").status, 0);
    }

    void isNotHeldUp()
    {
        const Served served({}, {}, 1);
        std::deque<TestClient> idle;
        for (int count = 0; count < 1000; ++count)
            QVERIFY(idle.emplace_back(served.port).isConnected());
        TestClient spinning(served.port);
        spinning.send(getRequest("/spin"));
        for (const QByteArray& bytes : {getRequest("/large"), echo("abc").chopped(1), QByteArray()}) {
            TestClient gone(served.port);
            gone.send(bytes);
            gone.vanish();
        }
        QCOMPARE(idle.front().get("/a").body, "/a");
        QCOMPARE(idle.back().get("/b").body, "/b");
        const Response abended = spinning.readResponse();
        QCOMPARE(abended.status, 500);
        QVERIFY(abended.body.contains("AICA"));
    }

    void holdsSomeWhileOthersPass()
    {
        Served served;
        served.debugger.setBreakpoints({{Breakpoint::Kind::Command, "WEB SEND", "path = /held*"}});
        std::deque<TestClient> clients;
        std::vector<std::shared_ptr<DebuggedTask>> tasks;
        for (int count = 0; count < 5; ++count) {
            clients.emplace_back(served.port).send(getRequest("/held"));
            tasks.push_back(served.held.take());
        }
        QCOMPARE(TestClient(served.port).get("/free").body, "/free");
        QCOMPARE(served.traces.take()->target, "/free");

        tasks[1]->edit({.kind = Edit::Kind::Option, .name = "STATUSCODE", .value = "201"});
        tasks[1]->resume(Resume::ToBreakpoint);
        QCOMPARE(clients[1].readResponse().status, 201);
        QVERIFY(!served.traces.take()->stopped);

        // Longer than a client takes to half-close.
        QTest::qSleep(50);
        clients[0].close();
        QVERIFY(served.traces.take()->cause.contains("hung up"));
        clients[2].vanish();
        QVERIFY(served.traces.take()->cause.contains("hung up"));
        tasks[3]->stop();
        QVERIFY(clients[3].isClosedByServer());
        QVERIFY(served.traces.take()->stopped);
        served.server.reset();
        QVERIFY(served.traces.take()->stopped);
        QVERIFY(clients[4].isClosedByServer());
        QVERIFY(!tasks[4]->heldTrace());
    }

    void holdsNoMoreThanItsLimit()
    {
        Served served;
        served.debugger.setBreakpoints({{.target = "route"}});
        std::deque<TestClient> clients;
        for (int count = 0; count < Debugger::mostHeld; ++count) {
            clients.emplace_back(served.port).send(getRequest("/a"));
            served.held.take();
        }
        QCOMPARE(TestClient(served.port).get("/a").status, 200);
        QVERIFY(served.traces.take()->log.at(0).text.contains("not held"));
    }

    void hangUpReachesPipelinedRequests()
    {
        Served served({}, {}, 1);
        served.debugger.setBreakpoints({{.target = "route", .condition = "path = /second"}});
        TestClient client(served.port);
        client.send(getRequest("/spin") + getRequest("/second"));
        QTest::qSleep(200);
        client.finishSending();
        QCOMPARE(client.readResponse().status, 500);
        QVERIFY(client.isClosedByServer());
    }

    void exportedCommandSendsTheSameBytes()
    {
        SKIP_UNDER_THREAD_SANITIZER();
        if (QStandardPaths::findExecutable("curl").isEmpty())
            QSKIP("curl is not installed");
        Served served;
        for (const QByteArray& body : {"-\0\xFF%s\\n'\r\n"_ba, "@it's $(echo x) `echo y`"_ba}) {
            const Arrival arrival{.bytes = echo(body, "X-Text: '$HOME' \xE9\r\n"),
                                  .server = {.port = served.port}};
            QProcess shell;
            shell.start("bash", {"-c", toCurl(arrival, Credentials::Keep) + " --noproxy '*'"});
            QVERIFY(shell.waitForFinished());
            const Request sent = parseRequest(served.traces.take()->arrival.bytes, 999);
            QCOMPARE(sent.body, body);
            QCOMPARE(headerValue(sent.headers, "X-Text"), "'$HOME' \xE9");
        }
    }
};

EYECATCHER_TEST(ServerTest)
#include "ServerTest.moc"
