#include "core/trace/files/TraceFile.h"
#include "tests/support/Suite.h"
#include "tests/support/TestClient.h"
#include "tests/ui/window/WindowRig.h"
#include "ui/code/CodeView.h"
#include "ui/debug/storage/StoragePane.h"
#include "ui/viewer/RecordViewer.h"

#include <QAbstractItemModelTester>
#include <QClipboard>
#include <QLabel>
#include <QLineEdit>
#include <QTextBlock>

using namespace eyecatcher;
using test::TestClient;
using test::WindowRig;

namespace {

const QMap<QString, QByteArray> commandsWorkspace{
    {"a.csd", "DEFINE URIMAP(ALL) GROUP(G) USAGE(SERVER) HOST(*) PATH(/*) PROGRAM(OUTER)"},
    {"programs/OUTER.js",
     "function main(commarea, cics) {\n"
     "    cics.exec('LINK', {program: 'INNER'});\n"
     "    const read = cics.exec('READQ TS', {queue: 'Q', item: 1, nohandle: true});\n"
     "    cics.exec('WEB SEND', {from: read.into || 'resp ' + read.resp, mediatype: 'text/plain'});\n"
     "}\n"},
    {"programs/INNER.js",
     "function main(commarea, cics) { cics.exec('WRITEQ TS', {queue: 'Q', from: 'first'}); }"}};

} // namespace

class DebuggingTest : public QObject {
    Q_OBJECT

    static void send(const WindowRig& rig, const QString& request = {})
    {
        if (!request.isEmpty())
            rig.clickCell("workspaceTree", request);
        rig.trigger("send");
        rig.awaitEnd();
    }

private slots:
    void aClientIsHeldAndEditedWhileAnotherPasses()
    {
        const WindowRig rig("tour");
        rig.addBreakpoint("Step", "program.return", "ACCT-BAL > 0 and method = GET");
        const quint16 port = rig.serve();
        rig.trigger("intercept");
        TestClient held(port);
        held.send(test::getRequest("/accounts/42"));
        rig.awaitHold("program.return");

        QVERIFY(TestClient(port).get("/accounts/7").body.contains("CORNER BAKERY"));
        QTRY_COMPARE(rig.rows("trafficTable").size(), 2);
        QVERIFY(rig.rows("trafficTable").first().contains("held"));
        QVERIFY(rig.banner().contains("the client waits"));

        rig.editField("ACCT-NAME", "SOMEONE ELSE");
        rig.press(Qt::Key_F5);
        QVERIFY(held.readResponse().body.contains("SOMEONE ELSE"));
        rig.awaitEnd();
    }

    void heldTasksEndCleanly()
    {
        auto rig = std::make_unique<WindowRig>("tour");
        const quint16 port = rig->serve();
        rig->trigger("intercept");
        const TrafficLog& log = rig->window->session().traffic();
        TestClient leaver(port);
        TestClient stayer(port);
        for (const TestClient* client : {&leaver, &stayer})
            client->send(test::getRequest("/accounts/42"));
        QTRY_COMPARE(log.unfinished().size(), 2);
        leaver.vanish();
        QTRY_COMPARE(log.unfinished().size(), 1);
        rig->trigger("serve");
        QCOMPARE(log.unfinished().size(), 0);
        QVERIFY(stayer.isClosedByServer());

        TestClient last(rig->serve());
        last.send(test::getRequest("/accounts/42"));
        rig->trigger("debug");
        QTRY_COMPARE(log.unfinished().size(), 2);
        rig.reset();
        QVERIFY(last.isClosedByServer());
    }

    void editingThePastForksAndTheForkIsCompared()
    {
        const WindowRig rig("tour");
        send(rig);
        const TracePtr original = rig.window->session().exchange()->trace;
        rig.clickCell("stepList", "program.call");
        rig.editField("ACCT-NUMBER", "7");
        rig.awaitHold("program.call");
        QVERIFY(rig.banner().startsWith("A fork of #1."));
        rig.press(Qt::Key_F5);
        rig.awaitEnd();
        QVERIFY(rig.response().contains("CORNER BAKERY"));
        QCOMPARE(rig.window->session().trace()->started, original->started);

        rig.press(Qt::CTRL | Qt::Key_D);
        QTRY_COMPARE(rig.rows("comparison").mid(0, 2),
                     (QStringList{"They part at program.call |  | ", "ACCT-NUMBER | 42 | 7"}));
        rig.press(Qt::Key_F7);
        QVERIFY(rig.response().contains("HARBOUR BOOKSHOP"));
    }

    void aWrongByteLeadsToTheLineThatWroteIt()
    {
        const WindowRig rig("tour");
        rig.folder.write("programs/ACCTINQ.js", "function main(commarea, cics) {\n"
                                                "    commarea.record().acct_bal = 5;\n"
                                                "    commarea.setText(30, 'TOO LONG A');\n"
                                                "    commarea.record().acct_status = 'F';\n"
                                                "}\n");
        send(rig);
        QCOMPARE(rig.step(), "program.return");
        QVERIFY2(rig.banner().startsWith("ACCT-BAL, written by ACCTINQ line 3"), qPrintable(rig.banner()));
        QCOMPARE(rig.window->storage().viewer().selectedField(), "ACCT.ACCT-BAL");
        QCOMPARE(rig.window->storage().viewer().subject().marks.size(), 1);
        rig.press(Qt::CTRL | Qt::Key_6);
        QVERIFY(rig.rows("findings").first().startsWith("invalid-number (error) at program.return"));

        rig.press(Qt::CTRL | Qt::Key_H);
        QCOMPARE(rig.rows("history").mid(1),
                 (QStringList{"program.return | ACCTINQ line 2 | 0.00 | 5.00",
                              "program.return | ACCTINQ line 3 | 5.00 | X'C740C100500C'"}));
        rig.clickCell("history", "ACCTINQ line 3");
        const auto& source = rig.find<CodeView>("sourceCode");
        QVERIFY(!source.viewport()->visibleRegion().isEmpty());
        QCOMPARE(source.currentLine(), 3);
        QVERIFY(source.textCursor().block().text().contains("TOO LONG"));
    }

    void liveFollowsEditsAndSaves()
    {
        const WindowRig rig("tour");
        rig.trigger("live");
        send(rig);
        for (const char* balance : {"1.25", "2.25"}) {
            rig.editField("ACCT-BAL", balance);
            QTRY_VERIFY(rig.response().contains(balance));
        }
        QCOMPARE(rig.rows("trafficTable").size(), 2);
        rig.folder.write("programs/ACCTINQ.js",
                         rig.folder.read("programs/ACCTINQ.js").replace("HARBOUR", "SEASIDE"));
        QTRY_VERIFY(rig.response().contains("SEASIDE"));
        QVERIFY(rig.response().contains("2.25"));

        rig.trigger("debug");
        rig.awaitHold("analyzer.call");
        rig.press(Qt::Key_F10);
        rig.awaitHold("analyzer.return");
        rig.editField("wbra_server_program", "ACCTSAV");
        QTRY_VERIFY(rig.response().contains("RAINY DAY FUND"));
        QVERIFY(rig.window->session().isHeld());
    }

    void commandsAreSteppedAndEdited()
    {
        const WindowRig rig(commandsWorkspace);
        rig.addBreakpoint("Program", "OUTER");
        rig.trigger("debug");
        rig.awaitHold("program.call");
        rig.press(Qt::Key_F11);
        rig.awaitHold("command");
        rig.press(Qt::Key_F10);
        rig.awaitHold("command#3");
        rig.clickCell("stepDetails", "Choose a condition");
        rig.retype("NOTAUTH\n");
        QTRY_VERIFY(rig.rows("stepDetails").contains("RESP | option | NOTAUTH"));
        rig.press(Qt::Key_F5);
        rig.awaitEnd();
        QCOMPARE(rig.response(), "resp 70");

        rig.clickCell("stepList", "WEB SEND");
        rig.clickCell("stepDetails", "resp 70");
        rig.retype("edited\n");
        rig.awaitHold("command#4");
        rig.press(Qt::Key_F5);
        rig.awaitEnd();
        QCOMPARE(rig.response(), "edited");

        rig.clickCell("stepList", "link.call");
        rig.trigger("injectAbend");
        rig.dialog();
        rig.type("OOPS\n");
        rig.awaitHold("link.call");
        rig.press(Qt::Key_F10);
        rig.awaitHold("abend");
        QVERIFY(rig.banner().startsWith("INNER abended with OOPS"));
    }

    void breakpointsAreKeptAndChecked()
    {
        const WindowRig rig("tour");
        rig.addBreakpoint("Step", "decode.kall");
        QVERIFY(rig.dialog().findChild<QWidget*>("dialogProblem")->isVisible());
        rig.press(Qt::Key_Escape);
        send(rig);
        rig.selectField("ACCT-KIND");
        rig.press(Qt::CTRL | Qt::Key_F9);
        rig.clickCell("stepList", "send");
        rig.press(Qt::Key_F9);
        QCOMPARE(rig.rows("breakpoints"), (QStringList{"Hold when ACCT.ACCT-KIND changes", "Hold at send"}));
        QCOMPARE(Session(rig.folder.path()).breakpoints(), rig.window->session().breakpoints());
        rig.trigger("debug");
        rig.awaitHold("decode.return");
        rig.press(Qt::Key_F5);
        rig.awaitHold("program.return");
        rig.press(Qt::Key_F5);
        rig.awaitHold("send");
    }

    void trafficIsFilteredPinnedReplayedAndBounded()
    {
        const WindowRig rig("tour");
        TrafficLog& log = rig.window->session().traffic();
        const QAbstractItemModelTester tester(&log);
        for (const char* request : {"Look up an account", "The program abends", "Rejected by the analyzer"})
            send(rig, request);
        rig.find<QWidget>("trafficFilter").setFocus();
        rig.type("/accounts -5xx");
        QCOMPARE(log.rowCount(), 2);
        rig.clickCell("trafficTable", "GET");
        rig.press(Qt::CTRL | Qt::Key_P);
        rig.press(Qt::CTRL | Qt::Key_R);
        QCOMPARE(rig.find<QLineEdit>("requestUrl").text(), "/accounts/42");
        rig.trigger("copyAsCurl");
        QVERIFY(QGuiApplication::clipboard()->text().contains("/accounts/42"));
        rig.trigger("replay");
        QTRY_COMPARE(log.total(), 4);

        log.setBudget(1);
        QCOMPARE(rig.rows("trafficTable").size(), 2);
        QVERIFY(rig.find<QLabel>("trafficTotals").text().endsWith("2 oldest dropped"));
        rig.trigger("clearTraffic");
        QCOMPARE(log.total(), 1);
        QVERIFY(log.at(0)->pinned);
    }

    void aTraceFileOpensWithoutItsWorkspace()
    {
        const test::Folder files;
        {
            const WindowRig rig("tour");
            send(rig, "The program abends");
            rig.trigger("saveAsTraceFile");
            rig.dialog();
            rig.retype(files.path("one.ectrace") + '\n');
            QTRY_VERIFY(QFileInfo::exists(files.path("one.ectrace")));
        }
        const WindowRig rig(commandsWorkspace);
        rig.press(Qt::CTRL | Qt::SHIFT | Qt::Key_O);
        rig.dialog();
        rig.retype(files.path("one.ectrace") + '\n');
        rig.awaitEnd();
        QCOMPARE(rig.step(), "abend");
        QCOMPARE(rig.fieldValue("ACCT-NUMBER"), "13");
        QVERIFY(rig.find<CodeView>("sourceCode").textCursor().block().text().contains("ABEND"));
        QVERIFY(!rig.window->storage().viewer().subject().editable);
    }

    void aCurlCommandIsImported()
    {
        const WindowRig rig("tour");
        QGuiApplication::clipboard()->setText("curl http://localhost:8080/accounts --json '{\"number\": 7}'");
        rig.trigger("importCurlCommand");
        rig.dialog();
        rig.press(Qt::Key_Tab);
        rig.press(Qt::Key_Return);
        send(rig);
        QVERIFY(rig.response().contains("CORNER BAKERY"));
    }
};

EYECATCHER_TEST(DebuggingTest)
#include "DebuggingTest.moc"
