#include "tests/e2e/Product.h"
#include "tests/support/Suite.h"
#include "tests/support/TestClient.h"

#include <csignal>
#include <deque>

#include <sys/resource.h>

using namespace eyecatcher;
using namespace eyecatcher::test;

namespace {

const char* const greedyScript = R"(function main(c, cics) {
    const x = cics.exec, kept = [];
    const cases = {
        '/link': () => x('LINK', {program: 'P'}),
        '/steps': () => { for (;;) x('ASKTIME'); },
        '/storage': () => { for (;;) cics.getmain(1 << 20); },
        '/memory': () => { for (;;) kept.push(('x'.repeat(1 << 20) + kept.length).toUpperCase()); },
        '/at-once': () => { let s = 'x'; for (let n = 0; n < 30; ++n) s += s; s.indexOf('y'); },
        '/wait': () => x('DELAY', {millisecs: 100}),
        '/deaf': () => { x('WEB SEND', {from: 'ok', immediate: true}); /a*a*a*a*a*a*b/.test('a'.repeat(3000)); },
    };
    (cases[x('WEB EXTRACT').path] || Number)();
    x('WEB SEND', {from: 'ok'});
})";

void capMemoryAndTime()
{
    const rlimit memory{rlim_t(1) << 30, rlim_t(1) << 30};
    const rlimit seconds{60, 60};
    setrlimit(RLIMIT_DATA, &memory);
    setrlimit(RLIMIT_CPU, &seconds);
}

} // namespace

/// A server with 1 GB of memory and a minute of processor time.
class LimitsTest : public QObject {
    Q_OBJECT

    const Folder m_folder{{{"a.csd", "DEFINE URIMAP(A) PATH(/*) PROGRAM(P)"},
                           {"eyecatcher.json", R"({"format": 1, "limits": {"scriptSeconds": 20}})"},
                           {"programs/P.js", greedyScript}}};

private slots:
    void initTestCase()
    {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
        QSKIP("a sanitizer cannot start under a cap on memory");
#endif
    }

    void aRefusalNamesItsLimit_data()
    {
        QTest::addColumn<QByteArray>("request");
        QTest::addColumn<int>("status");
        QTest::addColumn<QByteArray>("named");
        QTest::newRow("head") << getRequest("/", "A: " + QByteArray(40'000, 'a') + "\r\n") << 400
                              << "32767"_ba;
        QTest::newRow("body") << getRequest("/", "Content-Length: 99999999999\r\n") << 413 << "MAXDATALEN"_ba;
        QTest::newRow("LINK depth") << getRequest("/link") << 500 << "limit of 32"_ba;
        QTest::newRow("steps") << getRequest("/steps") << 500 << "limit of 50000"_ba;
        QTest::newRow("task storage") << getRequest("/storage") << 500 << "limit of 128 MB"_ba;
        QTest::newRow("script memory") << getRequest("/memory") << 500 << "limit of 256 MB"_ba;
        QTest::newRow("one huge string") << getRequest("/at-once") << 500 << " memory"_ba;
    }
    void aRefusalNamesItsLimit()
    {
        QFETCH(const QByteArray, request);
        QFETCH(const QByteArray, named);
        Product server(m_folder, "serve . --port 0", capMemoryAndTime);
        const quint16 port = server.nextPort();
        TestClient client(port);
        client.send(request);
        QTEST(client.readResponse().status, "status");
        server.nextLine();
        const QByteArray cause = server.nextLine();
        QVERIFY2(cause.contains(named), cause);
        QCOMPARE(TestClient(port).get("/").body, "ok");
    }

    void tasksBeyondTheThreadsThatFitWait()
    {
        Product server(m_folder, "serve . --port 0 --quiet", capMemoryAndTime);
        const quint16 port = server.nextPort();
        std::deque<TestClient> clients;
        for (int count = 0; count < 300; ++count)
            clients.emplace_back(port).send(getRequest("/wait"));
        for (TestClient& client : clients)
            QCOMPARE(client.readResponse().body, "ok");
    }

    void aSignalEndsEvenAScriptThatCannotBeInterrupted()
    {
        Product server(m_folder, "serve . --port 0 --quiet", capMemoryAndTime);
        QCOMPARE(TestClient(server.nextPort()).get("/deaf").body, "ok");
        QVERIFY(server.processId() > 0);
        ::kill(pid_t(server.processId()), SIGTERM);
        QCOMPARE(server.status(), 0);
    }
};

EYECATCHER_TEST(LimitsTest)
#include "LimitsTest.moc"
