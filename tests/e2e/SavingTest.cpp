#include "tests/e2e/Product.h"
#include "tests/support/Suite.h"
#include "tests/support/TestClient.h"

#include <csignal>

#include <sys/resource.h>

using namespace eyecatcher;
using namespace eyecatcher::test;

namespace {

/// For /w it answers at once, and then does not come to its end.
const char* const writesItsPath =
    "function main(c, cics) { const path = cics.exec('WEB EXTRACT').path, waits = path === '/w';"
    " const from = cics.exec('WRITE', {file: 'F', from: path, nohandle: true}).condition || 'NORMAL';"
    " cics.exec('WEB SEND', {from, immediate: waits}); if (waits) cics.exec('DELAY', {seconds: 20}); }";

const QMap<QString, QByteArray> bankFiles{
    {"a.csd", "DEFINE FILE(F) KEYLENGTH(2)\nDEFINE URIMAP(A) PATH(/*) PROGRAM(P)"},
    {"programs/P.js", writesItsPath},
    {"a.http", "GET /a\n"},
    {"a.sh", "curl http://localhost/a-path-that-is-longer-than-the-room"}};

/// A write that would make a file longer than `room` fails as on a full disk, or kills the process.
std::function<void()> withRoomFor(rlim_t room, bool kills = false)
{
    return [=] {
        const rlimit size{room, room};
        const rlimit noCore{0, 0};
        setrlimit(RLIMIT_FSIZE, &size);
        setrlimit(RLIMIT_CORE, &noCore);
        std::signal(SIGXFSZ, kills ? SIG_DFL : SIG_IGN);
    };
}

} // namespace

class SavingTest : public QObject {
    Q_OBJECT

private slots:
    void aSaveThatIsCutShortLeavesTheOldFile_data()
    {
        QTest::addColumn<QString>("command");
        QTest::addColumn<QString>("file");
        QTest::addColumn<bool>("killed");
        for (const bool killed : {false, true}) {
            const char* how = killed ? "killed" : "no room";
            QTest::addRow("a trace, %s", how) << "run . a.http --trace kept" << "kept" << killed;
            QTest::addRow("requests, %s", how) << "import a.sh a.http" << "a.http" << killed;
        }
    }
    void aSaveThatIsCutShortLeavesTheOldFile()
    {
        QFETCH(const QString, command);
        QFETCH(const QString, file);
        QFETCH(const bool, killed);
        const Folder bank(bankFiles);
        bank.write("kept", "saved before");
        bank.write("programs/P.js", "function main(c, cics) { cics.exec('WEB SEND', {from: 'a'}); }");
        const QByteArray before = bank.read(file);
        Product product(bank, command, withRoomFor(20, killed));
        QCOMPARE(product.status(), killed ? -1 : 2);
        QVERIFY(killed || product.readAllStandardError().contains(file.toUtf8() + ": cannot save the file"));
        QCOMPARE(bank.read(file), before);
    }

    void committedDataSurvivesAKill()
    {
        const Folder bank(bankFiles);
        {
            Product server(bank, "serve . --port 0");
            const quint16 port = server.nextPort();
            TestClient unfinished(port);
            unfinished.send(getRequest("/w"));
            QVERIFY(unfinished.readThrough("NORMAL").endsWith("NORMAL"));
            QCOMPARE(TestClient(port).get("/a").body, "NORMAL");
            server.kill();
            QCOMPARE(server.status(), -1);
        }
        Product server(bank, "serve . --port 0");
        const quint16 port = server.nextPort();
        QCOMPARE(TestClient(port).get("/a").body, "DUPREC");
        QCOMPARE(TestClient(port).get("/w").body, "NORMAL");
    }

    void twoProcessesMayOpenNewDataTogether()
    {
        for (int round = 0; round < 15; ++round) {
            const Folder bank(bankFiles);
            bank.write("b.http", "GET /b\n");
            Product one(bank, "run . a.http");
            Product other(bank, "run . b.http");
            const QByteArray both = one.output() + other.output();
            QVERIFY2(both.count("\nNORMAL") == 2, both);
        }
    }

    void aFullDiskRefusesNewDataAndKeepsTheOld()
    {
        const Folder bank(bankFiles);
        const auto path = [](char letter) { return "/"_ba + letter; };
        char refused = 'A';
        {
            Product server(bank, "serve . --port 0", withRoomFor(100'000));
            const quint16 port = server.nextPort();
            Response response;
            while ((response = TestClient(port).get(path(refused))).status == 200 && refused < 'Z')
                ++refused;
            QCOMPARE(response.status, 500);
            QVERIFY2(response.body.contains("backed out"), response.body);
            QVERIFY(refused > 'A');
        }
        Product server(bank, "serve . --port 0");
        const quint16 port = server.nextPort();
        for (char letter = 'A'; letter < refused; ++letter)
            QCOMPARE(TestClient(port).get(path(letter)).body, "DUPREC");
        QCOMPARE(TestClient(port).get(path(refused)).body, "NORMAL");
    }
};

EYECATCHER_TEST(SavingTest)
#include "SavingTest.moc"
