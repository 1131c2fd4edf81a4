#include "core/pipeline/debug/Debugger.h"
#include "core/trace/Comparison.h"
#include "core/trace/FieldLookup.h"
#include "core/trace/StageSummary.h"
#include "core/trace/StorageViews.h"
#include "tests/support/Inbox.h"
#include "tests/support/Suite.h"
#include "tests/support/TestRegion.h"

#include <thread>

using namespace eyecatcher;
using namespace eyecatcher::test;

namespace {

const QMap<QString, QByteArray> linkingPrograms{
    {"a.csd", "DEFINE URIMAP(A) GROUP(G) HOST(*) PATH(/*) PROGRAM(OUTER)"},
    {"copybooks/NOTE.cpy",
     "       01  NOTE.\n           05  NOTE-TEXT PIC X(4).\n           05  NOTE-SUM PIC S9(3) COMP-3.\n"},
    {"eyecatcher.json", R"({"format": 1, "commareas": {"INNER": "NOTE"}})"},
    {"programs/OUTER.js", R"(function main(commarea, cics) {
        const area = cics.getmain(6);
        area.record('NOTE').note_sum = 1;
        cics.exec('LINK', {program: 'INNER', commarea: area});
        const written = cics.exec('WRITEQ TS', {queue: 'Q', from: 'x', numitems: true});
        const time = cics.exec('ASKTIME', {abstime: true}).abstime;
        const note = area.record('NOTE');
        cics.exec('WEB SEND', {from: [written.numitems, note.note_text, note.note_sum, time].join(),
                               mediatype: 'text/plain', serverconv: 'SRVCONVERT'});
    })"},
    {"programs/INNER.js", R"(function main(commarea, cics) {
        cics.exec('ASSIGN', {userid: true});
        commarea.record().note_text = 'seen';
    })"}};

const char* const escapedQuote = "method = GET and path != \"\\\"\"";

QString placeOf(const Trace& trace, int step)
{
    const Step& own = trace.steps[step];
    return own.kind == StepKind::Command ? own.note : stepName(own.kind);
}

/// A task on a thread of its own. `next` gives where it is held, or "end".
class Session {
public:
    Session(TestRegion& region, const QString& request, const QList<Breakpoint>& breakpoints = {})
    {
        m_debugger.setBreakpoints(breakpoints);
        task = m_debugger.begin();
        start([this, &region, arrival = region.arrival(request)](const std::stop_token& stop) {
            return region.region().run(arrival, {.observer = task.get(), .stop = stop});
        });
    }
    Session(TestRegion& region, const TracePtr& parent, int step)
    {
        task = std::make_shared<DebuggedTask>(m_debugger, DebuggedTask::Start::AfterReplay,
                                              Replay(*parent, step));
        start([this, &region, parent](const std::stop_token& stop) {
            return region.region().fork(*parent, {.observer = task.get(), .stop = stop});
        });
    }

    QString next()
    {
        trace = m_events.take();
        return trace->finished ? "end" : placeOf(*trace, trace->lastStep());
    }
    QString go(Resume how = Resume::ToBreakpoint)
    {
        task->resume(how);
        return next();
    }

    std::shared_ptr<DebuggedTask> task;
    TracePtr trace;

private:
    void start(const std::function<TracePtr(std::stop_token)>& run)
    {
        m_thread = std::jthread([this, run](const std::stop_token& stop) { m_events.put(run(stop)); });
    }

    Inbox<TracePtr> m_events;
    Debugger m_debugger{
        [this](const std::shared_ptr<DebuggedTask>& held) { m_events.put(held->heldTrace()); }};
    std::jthread m_thread;
};

int stepAt(const Trace& trace, const char* reference)
{
    return StepReference::parse(reference).indexIn(trace);
}

TracePtr forkOf(TestRegion& region, const Trace& parent, const char* reference, const QString& field,
                const QString& value)
{
    const int step = stepAt(parent, reference);
    Edit edit = fieldAt(parent, step, field).edit(value);
    edit.step = step;
    Replay replay(parent, step, {edit});
    return region.region().fork(parent, {.observer = &replay});
}

} // namespace

class DebuggerTest : public QObject {
    Q_OBJECT

    TestRegion m_tour{"tour"};
    TestRegion m_linking{linkingPrograms};

private slots:
    void holdsAt_data()
    {
        QTest::addColumn<QString>("path");
        QTest::addColumn<Breakpoint>("breakpoint");
        QTest::addColumn<QString>("holds");
        using enum Breakpoint::Kind;
        const auto row = [](const char* path, const Breakpoint& breakpoint, const char* holds) {
            QTest::newRow(qPrintable(path + (' ' + breakpoint.describe()))) << path << breakpoint << holds;
        };
        row("/accounts/42/interest", {Step, "decode.call"}, "decode.call,decode.call,");
        row("/accounts/42/interest", {Step, "decode.call", "decode_entry_count > 1"}, "decode.call,");
        row("/accounts/42", {Program, "acctcnv"}, "decode.call,encode.call,");
        row("/accounts/13", {Abend}, "abend,");
        row("/accounts/13", {Abend, "ASRA"}, "");
        row("/accounts/42", {Change, "ACCT-BAL"}, "decode.return,program.return,");
        row("/accounts/42", {Change, "wbra_server_program"}, "analyzer.return,");
        row("/accounts/7", {Step, "program.return", "ACCT-BAL < -12.49 and method = GET"}, "program.return,");
        row("/accounts/7", {Step, "program.return", "ACCT-BAL < -12.5"}, "");
        row("/accounts/7?a", {Step, "send", "path = /acc*/7"}, "send,");
        row("/accounts/7", {Step, "send", "method != get"}, "");
        row("/accounts/7", {Step, "program.return", "ACCT-STATUS = ACCT-FOUND"}, "program.return,");
        row("/accounts/x", {Step, "decode.return", "decode_response = URP_EXCEPTION"}, "decode.return,");
        row("/accounts/7", {Step, "program.return", "ACCT-NAME contains \"R and B\""}, "");
        row("/accounts/7", {Step, "program.return", "ACCT-NAME matches ^COR.*Y$"}, "program.return,");
        row("/accounts/7", {Step, "send", "NO-SUCH-FIELD = 1"}, "");
        row("/accounts/7", {Step, "send", escapedQuote}, "send,");
        row("/link", {Command, "WRITEQ"}, "WRITEQ TS,");
        row("/link", {Program, "INNER"}, "link.call,");
        row("/link", {Line, "INNER:2"}, "ASSIGN,");
        row("/link", {Change, "NOTE-TEXT"}, "link.return,");
    }
    void holdsAt()
    {
        QFETCH(const QString, path);
        QFETCH(const Breakpoint, breakpoint);
        QCOMPARE(breakpointsFromJson(breakpointsToJson({breakpoint})), QList{breakpoint});
        Session session(path == "/link" ? m_linking : m_tour, "GET " + path, {breakpoint});
        QString holds;
        for (QString place = session.next(); place != "end"; place = session.go())
            holds += place + ',';
        QTEST(holds, "holds");
    }

    void holdsAtAFinding()
    {
        Session session(m_tour, "POST /accounts\n\n" + QString(40'000, u'a'),
                        {{Breakpoint::Kind::Finding, "max-data-length"}});
        QCOMPARE(session.next(), "error.call");
        QCOMPARE(session.go(), "end");
    }

    void refusesNonsense()
    {
        using enum Breakpoint::Kind;
        for (const Breakpoint& bad : QList<Breakpoint>{{Step, "decode"},
                                                       {Finding, "x"},
                                                       {Command, "WE"},
                                                       {Change},
                                                       {Line, "A"},
                                                       {Step, "", "path"},
                                                       {Step, "", "= 1"},
                                                       {Step, "", "path matches ("}})
            QVERIFY_THROWS_EXCEPTION(ValueError, bad.validate());
    }

    void steps()
    {
        Session session(m_linking, "GET /a", {{Breakpoint::Kind::Command, "LINK"}});
        QCOMPARE(session.next(), "LINK");
        QCOMPARE(session.go(Resume::Into), "link.call");
        QCOMPARE(session.go(Resume::Into), "ASSIGN");
        QCOMPARE(session.go(Resume::Out), "link.return");
        QCOMPARE(session.go(Resume::Over), "WRITEQ TS");
        QCOMPARE(session.go(Resume::Out), "program.return");

        Session over(m_linking, "GET /a", {{Breakpoint::Kind::Command, "LINK"}});
        QCOMPARE(over.next(), "LINK");
        QCOMPARE(over.go(Resume::Over), "WRITEQ TS");

        Session first(m_tour, "GET /accounts/13");
        QCOMPARE(first.next(), "analyzer.call");
        QCOMPARE(first.go(Resume::Over), "analyzer.return");
        first.task->stop();
        QCOMPARE(first.next(), "end");
        QVERIFY(first.trace->stopped && first.trace->response.isEmpty());
    }

    void editsWhileHeld_data()
    {
        QTest::addColumn<Edit>("edit");
        QTest::addColumn<QString>("abend");
        QTest::newRow("option") << Edit{.kind = Edit::Kind::Option, .name = "PROGRAM", .value = "ABSENT"}
                                << "AEI0";
        QTest::newRow("RESP") << Edit{.kind = Edit::Kind::Option, .name = "RESP", .value = "LENGERR"}
                              << "AEIV";
        QTest::newRow("abend") << Edit{.kind = Edit::Kind::Abend, .value = "asra"} << "ASRA";
    }
    void editsWhileHeld()
    {
        QFETCH(const Edit, edit);
        Session session(m_linking, "GET /a", {{Breakpoint::Kind::Command, "LINK"}});
        session.next();
        QVERIFY_THROWS_EXCEPTION(ValueError, session.task->edit({.address = 4, .bytes = "x"}));
        QVERIFY_THROWS_EXCEPTION(
            ValueError, session.task->edit({.kind = Edit::Kind::Option, .name = "RESP", .value = "?"}));
        QCOMPARE(session.task->edit(edit)->edits.size(), 1U);
        QCOMPARE(session.go(), "end");
        QVERIFY(session.trace->abend);
        QTEST(session.trace->abend->code, "abend");
        QVERIFY_THROWS_EXCEPTION(ValueError, session.task->edit(edit));

        Replay replay(*session.trace, session.trace->lastStep());
        QCOMPARE(m_linking.region().fork(*session.trace, {.observer = &replay})->response,
                 session.trace->response);
    }

    void forksWithoutSideEffects()
    {
        TestRegion region(linkingPrograms);
        region.run("GET /a");
        const TracePtr parent = region.run("GET /a", {"link.call:NOTE-SUM=5"});
        const QByteArray time = bodyOf(*parent).split(',').last();
        QCOMPARE(bodyOf(*parent), "2,seen,5," + time);
        QVERIFY(bodyOf(*region.run("GET /a")).startsWith("3,"));

        QTest::qSleep(20);
        const TracePtr fork = forkOf(region, *parent, "link.return", "NOTE-TEXT", "mine");
        QCOMPARE(fork->parent, parent->id);
        QCOMPARE(bodyOf(*fork), "2,mine,5," + time);
        QCOMPARE(bodyOf(*forkOf(region, *fork, "link.return", "NOTE-SUM", "6")), "2,mine,6," + time);
        QCOMPARE(bodyOf(*forkOf(region, *fork, "link.call", "NOTE-SUM", "7")), "2,seen,7," + time);
        QVERIFY(bodyOf(*region.run("GET /a")).startsWith("4,"));

        Session resumed(region, fork, stepAt(*fork, "link.return"));
        QCOMPARE(resumed.next(), "link.return");
        QCOMPARE(valueAt(*resumed.trace, "link.return", "NOTE-TEXT"), "mine");
        QCOMPARE(resumed.go(), "end");
        QVERIFY(compareTraces(*fork, *resumed.trace).isEmpty());
    }

    void compares()
    {
        const TracePtr parent = m_tour.run("GET /accounts/42");
        const TracePtr fork = forkOf(m_tour, *parent, "program.return", "ENTRY-AMOUNT(1)", "-1");
        const StepDifferences first = compareTraces(*parent, *fork).value(0);
        QCOMPARE(first.left, stepAt(*parent, "program.return"));
        QCOMPARE(first.differences.size(), 1);
        QCOMPARE(first.differences[0].left + ' ' + first.differences[0].right, "-800.00 -1.00");

        const TracePtr failed = m_tour.run("GET /accounts/13");
        QVERIFY(std::ranges::any_of(compareTraces(*parent, *failed), [&](const StepDifferences& step) {
            return step.left < 0 && step.right == stepAt(*failed, "abend");
        }));
    }

    void summarises()
    {
        const TracePtr failed = m_tour.run("GET /accounts/13");
        using State = StageSummary::State;
        const QList<StageSummary> stages = summariseStages(failed.get());
        QCOMPARE(stages[int(Stage::Decode)].state, State::Done);
        QCOMPARE(stages[int(Stage::Program)].state, State::Failed);
        QCOMPARE(stages[int(Stage::Program)].subtitle, "ACCTINQ");
        QCOMPARE(stages[int(Stage::Encode)].state, State::Skipped);
        QCOMPARE(firstCause(*failed).step, stepAt(*failed, "abend"));

        const TracePtr looped = m_tour.run("GET /accounts/42/interest");
        QCOMPARE(summariseStages(looped.get())[int(Stage::Decode)].entries.size(), 2);
        QCOMPARE(firstCause(*looped).step, -1);
    }

    void showsStorageAsItWas()
    {
        const TracePtr trace = m_tour.run("GET /accounts/42");
        const int step = stepAt(*trace, "program.return");
        const StorageView view = viewsAt(*trace, step).value(0);
        QCOMPARE(view.title, "COMMAREA");
        const Subject subject = subjectOf(*trace, step, view);
        QCOMPARE(subject.before.at(8), '\x40');
        QCOMPARE(subject.bytes.at(8), '\xC6');
        QCOMPARE(fieldHolding(*trace, step, view.extent.address + 8)->field().name, "ACCT-STATUS");
        QCOMPARE(previewPointer(*trace, trace->lastStep(), view.extent.address, 1), "freed storage");
        QCOMPARE(previewPointer(*trace, step, 8, 1), "outside storage");
    }
};

EYECATCHER_TEST(DebuggerTest)
#include "DebuggerTest.moc"
