#include "core/design/checks/Expectation.h"
#include "tests/core/calls/CallRig.h"

using namespace eyecatcher;
using namespace eyecatcher::test;

namespace {

/// APP has the request, and MID and KID are transactions. `run` starts one, `fetch` also waits for it, and
/// `call` has KID play a server.
QMap<QString, QByteArray> waitingFiles(const QByteArray& app, const QByteArray& kid,
                                       const QByteArray& mid = {})
{
    const QByteArray verbs = "const run = transid => x('RUN TRANSID', {transid}).child, fetch = t => "
                             "x('FETCH CHILD', {child: run(t)}), "
                             "call = () => cond('WEB CONVERSE', {sesstoken: x('WEB OPEN', {host: "
                             "'kid.example'}).sesstoken, get: true});";
    return {{"eyecatcher.json", R"({"format": 1, "limits": {"lockSeconds": 60, "scriptSeconds": 120},
                                    "files": {"ACCT": {"keyLength": 1, "recordSize": 9}}})"},
            {"a.csd", "DEFINE URIMAP(APP) HOST(*) PATH(/*) PROGRAM(APP) TRANSACTION(TOP)\n"
                      "DEFINE URIMAP(KID) HOST(kid.example) PATH(/*) PROGRAM(KID)\n"
                      "DEFINE TRANSACTION(KID) PROGRAM(KID)\nDEFINE TRANSACTION(MID) PROGRAM(MID)\n"},
            {"programs/APP.js", callScript(verbs + "x('WEB SEND', {from: 'ok'});" + app)},
            {"programs/MID.js", callScript(verbs + mid)},
            {"programs/KID.js", callScript(verbs + kid)}};
}

TracePtr runWithChildren(const QMap<QString, QByteArray>& files)
{
    TestRegion rig(files);
    rig.region().waitForChildren();
    return rig.run("GET /");
}

const QByteArray takeLock = "x('ENQ', {resource: 'TILL'});";

} // namespace

class WaitingTasksTest : public QObject {
    Q_OBJECT

private slots:
    void moreWaitersThanThreadsAllEnd()
    {
        // No MID runs its child until every thread of a pool has a MID.
        TestRegion rig(waitingFiles(
            "for (let i = 0; i < 90; i++) run('MID');"
            "let normal = 0; for (let i = 0; i < 90; i++) normal += x('FETCH ANY').abcode === ''; "
            "log(normal)",
            "",
            "x('WRITEQ TS', {queue: 'IN', from: 'x'});"
            "for (let i = 0; i < 60 && x('INQUIRE TSQUEUE', {tsqueue: 'IN'}).numitems < 256; i++) "
            "x('DELAY', {millisecs: 500}); fetch('KID')"));
        const Arrival arrival = rig.arrival("GET /");
        std::array<TracePtr, 3> traces;
        {
            std::vector<std::jthread> requests;
            requests.reserve(traces.size());
            for (TracePtr& trace : traces)
                requests.emplace_back([&rig, &arrival, &trace] { trace = rig.region().run(arrival, {}); });
        }
        for (const TracePtr& trace : traces)
            QCOMPARE(loggedIn(*trace), "90");
    }

    void aChildThatRunsItselfIsRefusedAtTheLimit()
    {
        const TracePtr trace =
            runWithChildren(waitingFiles("fetch('KID')", "cond('RUN TRANSID', {transid: 'KID'})"));
        QCOMPARE(trace->aftermath->tasks.size(), 16U);
        QCOMPARE(findingsOf(*trace->aftermath->tasks.back()), "loop-limit");
    }

    void deadlocks_data()
    {
        QTest::addColumn<QByteArray>("app");
        QTest::addColumn<QByteArray>("kid");
        QTest::addColumn<QString>("logged");
        const auto row = [](const char* name, const QByteArray& app, const QByteArray& kid,
                            const QString& logged) { QTest::newRow(name) << app << kid << logged; };
        const QString deadlock = "AKCS: deadlock: FETCH waits for a child, and KID waits for ";
        row("an ENQ", takeLock + "fetch('KID')", takeLock, deadlock + "the resource TILL");
        row("a record", "x('WRITE', {file: 'ACCT', ridfld: 'A', from: 'A1'}); fetch('KID')",
            "x('WRITE', {file: 'ACCT', ridfld: 'A', from: 'A2', nohandle: true})", deadlock + "record ");
        row("a grandchild", takeLock + "fetch('MID')", takeLock, deadlock + "the resource TILL");
        row("another child can end",
            takeLock + "run('KID'); x('RUN TRANSID', {transid: 'MID', channel: 'SLOW'});"
                       "log('got', x('FETCH ANY').any.slice(-1))",
            takeLock, "got 2");
        row("a call", takeLock + "call()", takeLock, "TIMEDOUT 62");
    }

    void deadlocks()
    {
        QFETCH(QByteArray, app);
        QFETCH(QByteArray, kid);
        QFETCH(QString, logged);
        const TracePtr trace = runWithChildren(waitingFiles(
            app, kid,
            "if (x('ASSIGN', {channel: true}).channel) x('DELAY', {millisecs: 200}); else fetch('KID')"));
        QCOMPARE(loggedIn(*trace).left(logged.size()), logged);
        if (logged.startsWith("TIMEDOUT"))
            QVERIFY(trace->calls.back().reason.contains("waits for the resource TILL"));
    }

    void checksCountTheTasksThatARequestLedTo()
    {
        for (const QByteArray start : {"x('START', {transid: 'MID'})", "run('MID')"}) {
            const TracePtr trace = runWithChildren(waitingFiles(
                start, "cond('START', {transid: 'NONE'}); x('ABEND', {abcode: 'OOPS'})", "run('KID')"));
            const auto miss = [&trace](const QString& check) {
                return Expectation::parse(check).missIn(*trace);
            };
            const Expectation::Miss abend = miss("no abend").value_or(Expectation::Miss());
            QCOMPARE(abend.actual, "the abend is OOPS in task 3, RUN KID");
            QCOMPARE(abend.step, trace->calls.front().step);
            QVERIFY(miss("no findings")
                        .value_or(abend)
                        .actual.startsWith("the findings are no-program in task 3, RUN KID"));
            QVERIFY(!miss("abend OOPS") && !miss("finding no-program"));
            QVERIFY(miss("abend ASRA") && miss("finding loop-limit"));
        }
    }

    void checksLeaveOutAnEarlierRequestsTasks()
    {
        const TracePtr earlier = runWithChildren(waitingFiles("run('KID')", "x('ABEND', {abcode: 'OOPS'})"));
        Trace later;
        later.id = newTraceId();
        later.aftermath = earlier->aftermath;
        QVERIFY(!Expectation::parse("no abend").missIn(later));
    }

    void aChildHasTheOriginOfItsRequest()
    {
        const TracePtr trace = runWithChildren(waitingFiles(
            "fetch('MID')",
            "const r = x('INQUIRE ASSOCIATION', {association: 3}); "
            "log(r.transaction, r.odtransid, r.odtaskid, r.odserverport, r.pttransid, r.pttaskid, r.ptcount)",
            "x('START', {transid: 'KID'})"));
        QCOMPARE(loggedIn(*trace->aftermath->tasks.at(1)), "KID TOP 1 8080 MID 2 2");
    }

    void anotherTaskCancelsADelayOrAPost()
    {
        const QByteArray cancel =
            "while (x('CANCEL', {reqid: 'NAP', nohandle: true}).resp) x('DELAY', {millisecs: 10})";
        TestRegion rig(waitingFiles(
            "run('KID'); const r = x('DELAY', {hours: 1, reqid: 'NAP'}); log(r.resp, r.resp2)", cancel));
        const TracePtr trace = rig.run("GET /");
        QCOMPARE(loggedIn(*trace), "0 23");
        QCOMPARE(loggedIn(*rig.region().fork(*trace, {})), "0 23");
        QCOMPARE(loggedIn(*runWithChildren(waitingFiles("run('KID'); cond('WAIT EVENT', {ecaddr: x('POST', "
                                                        "{hours: 1, reqid: 'NAP', set: true}).set})",
                                                        cancel))),
                 "NORMAL 0");
    }

    void anAttachedTaskHasStartCodeU()
    {
        const TracePtr trace =
            runWithChildren(waitingFiles("x('START ATTACH', {transid: 'KID', from: 'hi'})",
                                         "log(x('ASSIGN').startcode, x('RETRIEVE').into)"));
        QCOMPARE(loggedIn(*trace->aftermath->tasks.at(0)), "U hi");
        QCOMPARE(findingsOf(*trace), "undefined-result");
    }
};

EYECATCHER_TEST(WaitingTasksTest)
#include "WaitingTasksTest.moc"
