#include "core/design/checks/RemoteOutcome.h"
#include "core/design/checks/RemoteServer.h"
#include "core/design/checks/TestRun.h"
#include "tests/support/Files.h"
#include "tests/support/MockServer.h"
#include "tests/support/Suite.h"

using namespace eyecatcher;
using namespace eyecatcher::test;

namespace {

QByteArray jsonAnswer(const QByteArray& body)
{
    return "HTTP/1.1 200 OK\r\nContent-Type: application/json\r\nContent-Length: " +
           QByteArray::number(body.size()) + "\r\n\r\n" + body;
}

QString saidOf(const QList<TestResult>& results)
{
    QStringList lines;
    for (const TestResult& result : results) {
        for (const Problem& problem : result.failures() + result.skips())
            lines << problem.cause;
    }
    return lines.join(u'\n');
}

} // namespace

/// A workspace whose program answers with the id 17 and its path, and a server to send its tests to.
struct RemoteRunRig {
    explicit RemoteRunRig(const QByteArrayList& answers) : mock(answers) {}

    QList<TestResult> run(const QByteArray& requests, const QString& prefix = {})
    {
        folder.write("requests/a.http", requests);
        typed.url = "http://127.0.0.1:" + mock.port() + prefix;
        setup.server = std::make_shared<RemoteServer>(RemoteServer::from(typed));
        QList<TestResult> results;
        runTestFile(
            folder.path(), "requests/a.http", setup, [&](const TestResult& result) { results << result; },
            stop.get_token());
        return results;
    }

    MockServer mock;
    Folder folder{
        {{"eyecatcher.json", R"({"format": 1})"},
         {"a.csd", "DEFINE URIMAP(A) PATH(/*) PROGRAM(P)"},
         {"programs/P.js", "function main(c, cics) { cics.exec('WEB SEND', {mediatype: 'application/json', "
                           "from: JSON.stringify({id: 17, path: cics.exec('WEB EXTRACT').path})}); }"}}};
    RemoteServer::Typed typed;
    TestSetup setup;
    std::stop_source stop;
};

class RemoteRunTest : public QObject {
    Q_OBJECT

private slots:
    void sendsEverythingUnderTheUrl()
    {
        const MockServer other({});
        const QByteArray elsewhere = "http://127.0.0.1:" + other.port();
        RemoteRunRig rig({"HTTP/1.1 302 Found\r\nLocation: " + elsewhere + "/\r\nContent-Length: 0\r\n\r\n",
                          jsonAnswer("{}")});
        const auto results = rig.run("# @expect status 302\nPOST " + elsewhere +
                                         "/a?b=c\n\nhi\n\n"
                                         "###\nGET /b\nHost: shop.example\n\n###\nGET /%2e%2e/admin\n",
                                     "/cics/v1/");
        QCOMPARE(saidOf(results), "not sent: its path could lead out of the URL's path");
        QCOMPARE(rig.mock.requests.size(), 2);
        QCOMPARE(rig.mock.requests[0].raw, "POST /cics/v1/a?b=c HTTP/1.1\r\nHost: 127.0.0.1:" +
                                               rig.mock.port() + "\r\nContent-Length: 2\r\n\r\nhi");
        QCOMPARE(rig.mock.requests[1].raw, "GET /cics/v1/b HTTP/1.1\r\nHost: shop.example\r\n\r\n");
        QCOMPARE(other.connections, 0);
    }

    void givesTheUserToRequestsThatNameNone()
    {
        RemoteRunRig rig(QByteArrayList(3, jsonAnswer("{}")));
        // The example of RFC 7617.
        rig.typed = {.user = "Aladdin", .password = "open sesame"};
        rig.run("GET /\n\n###\nGET /\nauthorization: Bearer own\n\n###\n# @omit Authorization\nGET /\n");
        QCOMPARE(rig.mock.requests.size(), 3);
        QCOMPARE(headerValues(rig.mock.requests[0].headers, "Authorization"),
                 {"Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ=="});
        QCOMPARE(headerValues(rig.mock.requests[1].headers, "Authorization"), {"Bearer own"});
        QVERIFY(!findHeader(rig.mock.requests[2].headers, "Authorization"));
    }

    void notesAuthenticationThatIsNotCarriedOut()
    {
        RemoteRunRig rig(QByteArrayList(2, jsonAnswer("{}")));
        QVERIFY(saidOf(rig.run("GET /\nAuthorization: Digest ann secret\n"))
                    .startsWith("Digest authentication is not"));
        QCOMPARE(saidOf(rig.run("GET /\nAuthorization: Digest username=\"ann\", realm=\"r\"\n")), "");
    }

    void refersToWhatTheServerAnswered()
    {
        RemoteRunRig rig(QByteArrayList(2, jsonAnswer(R"({"id": 5})")));
        const auto results =
            rig.run("# @name a\nGET /\n\n> {% client.global.set('n', response.body.id); b() %}\n"
                    "###\nGET /{{n}}/{{a.response.body.$.id}}\n");
        QCOMPARE(saidOf(results), "the response handler's b() is not run");
        QVERIFY(rig.mock.requests.value(1).raw.startsWith("GET /5/5 "));
    }

    void skipsWhatAServerCannotShow()
    {
        RemoteRunRig rig(QByteArrayList(2, jsonAnswer("{}")));
        const auto results =
            rig.run("# @expect status 200\n# @expect no abend\n# @capture n = program.return:N\nGET /\n\n"
                    "###\n# @expect no findings\n# @expect sql \"SELECT 1 FROM T\" absent\nGET /\n\n"
                    "###\n# @expect status 200\nGET /{{n}}\n\n"
                    "###\n# @set command#1:RESP=NOTFND\nGET /\n\n"
                    "###\n# @link DFHWBBLI program=P\nGET /\n\n"
                    "###\n# @raw HELLO\ntcp://localhost\n\n"
                    "###\n# @certificate " +
                    sourcePath("tests/data/certificates/ann.pem").toUtf8() + "\nGET /\n");
        QCOMPARE(testSummary(results),
                 "7 tests with 6 checks: 1 passed, 0 failed, 6 skipped; 5 checks skipped");
        QCOMPARE(rig.mock.requests.size(), 2);
        QCOMPARE(results[0].title(), "GET / (2 checks skipped)");
        QCOMPARE(results[2].whySkipped, "it needs {{n}}, whose capture was skipped");
        const QByteArray xml = toJUnit(results);
        QVERIFY(xml.contains(R"(tests="9" failures="0" errors="0" skipped="8")"));
        QCOMPARE(xml.count("<skipped "), 8);
    }

    void eachSideUsesItsOwnCaptures()
    {
        RemoteRunRig rig(
            {jsonAnswer(R"({"path":"/new","id":99})"), jsonAnswer(R"({"path":"/99","id":17.0})")});
        rig.setup.compare = true;
        const auto results = rig.run("# @capture id = json id\n# @ignore json id\nGET /new\n\n"
                                     "###\n# @expect json path = /{{id}}\nGET /{{id}}\n");
        QCOMPARE(saidOf(results), R"(json $.path differs: "/17" here, "/99" on the server)");
        QCOMPARE(testSummary(results), "2 tests with 2 checks: 1 passed, 1 failed");
        QVERIFY(toJUnit(results).contains("<failure message=\"json $.path differs"));
    }

    void bothSidesGetTheSameMadeUpValue()
    {
        RemoteRunRig rig(QByteArrayList(2, jsonAnswer("{}")));
        rig.setup.compare = true;
        const auto results = rig.run("GET /{{$guid}}\n\n###\nGET /{{$guid}}\n");
        QCOMPARE(rig.mock.requests.size(), 2);
        QVERIFY(rig.mock.requests[0].raw != rig.mock.requests[1].raw);
        for (const int index : {0, 1}) {
            const Request& sent = rig.mock.requests[index];
            QVERIFY(saidOf({results[index]}).contains(QString::fromLatin1(sent.part(sent.path))));
        }
    }

    void readsWhatOtherClientsKeep()
    {
        RemoteRunRig rig(QByteArrayList(2, jsonAnswer("{\"id\":99,\"a\":\"outside-81\"}")));
        qputenv("REMOTE_RUN_PIN", "outside-81");
        const auto results = rig.run("# @name first\nGET /\nA: {{$guid}}\nB: {{$guid}}\n\n"
                                     "> {% client.global.set('n', response.body.id); %}\n\n"
                                     "###\n# @expect body = x\nGET /{{first.response.body.$.id}}/{{n}}\n"
                                     "Pin: {{$processEnv REMOTE_RUN_PIN}}\n");
        QVERIFY2(rig.mock.requests.size() == 2, qPrintable(saidOf(results)));
        QVERIFY(headerValue(rig.mock.requests[0].headers, "A") ==
                headerValue(rig.mock.requests[0].headers, "B"));
        QVERIFY(rig.mock.requests[1].raw.startsWith("GET /99/99 "));
        QVERIFY(results[1].failed() && !saidOf(results).contains("outside"));
    }

    void keepsCredentialsOutOfResults()
    {
        RemoteRunRig rig({jsonAnswer(
            R"({"a":"hunter-two","b":"YW5uOmh1bnRlci10d28=","c":"zq-private-77","token":"issued-4711"})")});
        rig.folder.write("http-client.private.env.json", R"({"real": {"pin": "zq-private-77"}})");
        rig.typed = {.user = "ann", .password = "hunter-two"};
        rig.setup = {.environment = "real", .compare = true};
        const auto results = rig.run("# @expect body = {{pin}}\nGET /{{pin}}\n");
        QVERIFY(results.at(0).failed() && results[0].remote);
        QVERIFY(rig.mock.requests.at(0).raw.startsWith("GET /zq-private-77 "));
        const QString all = saidOf(results) + toJUnit(results) + results[0].remote->there +
                            results[0].remote->here.value_or("");
        for (const char* secret : {"hunter", "YW5uOmh1", "zq-private", "issued"})
            QVERIFY2(!all.contains(secret), qPrintable(all));
    }

    void keepsEscapedCredentialsOutToo()
    {
        RemoteRunRig rig({jsonAnswer("[\"Gr\\u00fc\\u00dfe\", \"Gr&#252;&#223;e\", \"q\\\"7\\u00e9x\"]")});
        rig.folder.write("http-client.private.env.json", "{\"real\": {\"pin\": \"Gr\\u00fc\\u00dfe\"}}");
        rig.typed = {.user = "ann", .password = u"q\"7\u00E9x"_s};
        rig.setup = {.environment = "real"};
        const auto results = rig.run("# @expect body = {{pin}}\nGET /\n");
        QVERIFY(results.at(0).failed() && results[0].remote);
        const QString all = saidOf(results) + toJUnit(results) + results[0].remote->there;
        for (const char* part : {"u00fc", "252;", "u00e9"})
            QVERIFY2(!all.contains(part), qPrintable(all));
    }

    void readsWhatServersSend_data()
    {
        QTest::addColumn<QByteArray>("answer");
        QTest::addColumn<QString>("said");
        QTest::newRow("chunks")
            << "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nab\r\n1\r\nc\r\n0\r\n\r\n"_ba
            << "^$";
        QTest::newRow("until the close") << "HTTP/1.0 200 OK\r\n\r\nabc<hang up>"_ba << "^$";
        QTest::newRow("interim") << "HTTP/1.1 103 Hints\r\n\r\n" + jsonAnswer("abc") << "^$";
        QTest::newRow("cut short") << jsonAnswer("abcd").chopped(1) + "<hang up>"
                                   << "before the end of its answer";
        QTest::newRow("not HTTP") << "220 ready\r\n"_ba << "is not HTTP";
    }

    void readsWhatServersSend()
    {
        QFETCH(QByteArray, answer);
        QFETCH(QString, said);
        RemoteRunRig rig({answer});
        const QString found = saidOf(rig.run("# @expect body = abc\nGET /\n"));
        QVERIFY2(found.contains(QRegularExpression(said)), qPrintable(found));
        QCOMPARE(rig.mock.connections, 1);
    }

    void givesUpOnASilentServer()
    {
        RemoteRunRig rig({});
        rig.typed.seconds = "0.2";
        const auto results = rig.run("GET /\n");
        QVERIFY(saidOf(results).endsWith("within the limit of 0.2 s"));
        QVERIFY(toJUnit(results).contains("<error "));
    }

    void stopsWhileItWaits()
    {
        RemoteRunRig rig({});
        rig.typed.seconds = "3600";
        rig.mock.onRequest = [&rig] { rig.stop.request_stop(); };
        QVERIFY(rig.run("GET /\n\n###\nGET /\n").isEmpty());
        QCOMPARE(rig.mock.requests.size(), 1);
    }

    void refusesWhatIsNoServer()
    {
        for (const char* url : {"", "localhost:80", "ftp://localhost", "http://", "http://localhost:99999",
                                "http://a:b@localhost", "http://localhost/?a", "http://localhost/#a"})
            QVERIFY_THROWS_EXCEPTION(ValueError, RemoteServer::from({url}));
        for (const char* seconds : {"0", "-1", "soon", "nan", "1e9"})
            QVERIFY_THROWS_EXCEPTION(ValueError,
                                     RemoteServer::from({.url = "http://localhost", .seconds = seconds}));
        QVERIFY_THROWS_EXCEPTION(ValueError,
                                 RemoteServer::from({.url = "http://localhost", .caFile = "a.pem"}));
        QVERIFY_THROWS_EXCEPTION(InputError,
                                 RemoteServer::from({.url = "https://localhost", .caFile = "none.pem"}));
    }
};

EYECATCHER_TEST(RemoteRunTest)
#include "RemoteRunTest.moc"
