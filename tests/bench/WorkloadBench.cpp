#include "tests/support/Suite.h"
#include "tests/support/TestRegion.h"
#include "ui/window/MainWindow.h"
#include "ui/window/Startup.h"

#include <QElapsedTimer>
#include <QProcess>

#include <unistd.h>

using namespace eyecatcher;

namespace {

using Files = QMap<QString, QByteArray>;

qint64 residentBytes()
{
    QFile statm("/proc/self/statm");
    return statm.open(QFile::ReadOnly)
               ? statm.readAll().split(' ').value(1).toLongLong() * sysconf(_SC_PAGESIZE)
               : 0;
}

qint64 residentMegabytes()
{
    return residentBytes() >> 20;
}

struct Work {
    Files files;
    QString request;
};

/// The median times of two traced requests, in microseconds. They take turns, since a machine's speed drifts.
std::array<double, 2> timesOf(const Work& small, const Work& large)
{
    std::array regions{test::TestRegion(small.files), test::TestRegion(large.files)};
    const std::array arrivals{regions[0].arrival(small.request), regions[1].arrival(large.request)};
    std::array<std::vector<double>, 2> times;
    for (int run = 0; run < 400; ++run) {
        const int which = run / 10 % 2;
        QElapsedTimer timer;
        timer.start();
        if (const TracePtr trace = regions[which].region().run(arrivals[which]); trace->status != 200)
            throw std::runtime_error(trace->cause.toStdString());
        times[which].push_back(double(timer.nsecsElapsed()) / 1000);
    }
    for (std::vector<double>& each : times)
        std::ranges::sort(each);
    return {times[0][times[0].size() / 2], times[1][times[1].size() / 2]};
}

/// A mapping over so many fields, behind so many other URIMAPs.
Files mappedWorkspace(int uriMaps, int fields)
{
    Files files{{"programs/MAP.map.json", "{\"format\": 1, \"copybook\": \"WIDE\", \"request\": [], "
                                          "\"response\": [{\"field\": \"*\", \"json\": \"\"}]}"},
                {"a.csd", "DEFINE URIMAP(OURS) GROUP(G) HOST(*) PATH(/ours/*) CONVERTER(MAP)\n"},
                {"copybooks/WIDE.cpy", "       01 WIDE.\n"}};
    for (int index = 0; index < uriMaps; ++index)
        files["a.csd"] +=
            u"DEFINE URIMAP(M%1) GROUP(G) HOST(*) PATH(/other/%1/*) CONVERTER(MAP)\n"_s.arg(index).toLatin1();
    for (int index = 0; index < fields; ++index)
        files["copybooks/WIDE.cpy"] += u"          05 FIELD-%1 PIC S9(7) COMP-3.\n"_s.arg(index).toLatin1();
    return files;
}

/// A script that issues so many commands, and echoes the body.
Files echoingWorkspace(int commands)
{
    return {{"a.csd", "DEFINE TCPIPSERVICE(WEB) GROUP(G) PORTNUMBER(8080) MAXDATALEN(4096)\nDEFINE "
                      "URIMAP(ALL) GROUP(G) HOST(*) PATH(/*) PROGRAM(ECHO)\n"},
            {"programs/ECHO.js", "function main(commarea, cics) { for (let n = 0; n < " +
                                     QByteArray::number(commands) +
                                     "; ++n) cics.exec('ASKTIME');"
                                     "cics.exec('WEB SEND', {from: cics.exec('WEB RECEIVE', {into: "
                                     "true}).into, mediatype: 'text/plain'}); }"}};
}

} // namespace

class WorkloadBench : public QObject {
    Q_OBJECT

private slots:
    // These two are timed from outside, from the start of the process to its end.
    void firstWindow()
    {
        const std::unique_ptr<MainWindow> window = openFirstWindow({});
        window->show();
        QVERIFY(QTest::qWaitForWindowExposed(window.get()));
        window->repaint();
    }

    void emptyWindow()
    {
        QMainWindow window;
        window.resize(1366, 768);
        window.show();
        QVERIFY(QTest::qWaitForWindowExposed(&window));
        window.repaint();
    }

    void traceMemory()
    {
        constexpr int count = 20'000;
        test::TestRegion tour("tour");
        Arrival arrival = tour.arrival("GET /accounts/42");
        std::vector<TracePtr> kept{tour.region().run(arrival)};
        kept.reserve(count + 1);
        const qint64 before = residentBytes();
        for (int index = 0; index < count; ++index) {
            arrival.bytes.detach();
            kept.push_back(tour.region().run(arrival));
        }
        QCOMPARE(kept.back()->status, 200);
        qInfo("A kept tour trace takes %lld bytes of resident memory; the traffic list counts %lld",
              (residentBytes() - before) / count, kept.back()->memory());
    }

    void scaling()
    {
        const auto report = [](const char* what, int usual, const std::function<Work(int)>& work) {
            const auto [small, large] = timesOf(work(usual), work(usual * 10));
            qInfo("%-8s %6d: %7.1f us   %7d: %7.1f us   %5.2f x for 10 x the work", what, usual, small,
                  usual * 10, large, large / small);
        };
        report("URIMAPs", 100, [](int count) { return Work{mappedWorkspace(count, 10), "GET /ours/1"}; });
        report("Fields", 500, [](int count) { return Work{mappedWorkspace(1, count), "GET /ours/1"}; });
        report("Steps", 100, [](int count) { return Work{echoingWorkspace(count), "POST /\n\nbody"}; });
        report("Body", 30'000,
               [](int count) { return Work{echoingWorkspace(0), "POST /\n\n" + QString(count, u'x')}; });
    }

    void windowUnderLoad()
    {
        const std::unique_ptr<MainWindow> opened = openFirstWindow(test::sourcePath("tests/data/bench"));
        MainWindow& window = *opened;
        // Enough for 100,000 exchanges.
        window.session().traffic().setBudget(600LL << 20);
        window.show();
        window.serving().usePort("WEB", 0);
        window.serving().start();
        const TrafficLog& log = window.session().traffic();

        QElapsedTimer sinceTick;
        qint64 longestStall = 0;
        qint64 atBudget = 0;
        QTimer tick;
        tick.setTimerType(Qt::PreciseTimer);
        tick.callOnTimeout([&] {
            longestStall = std::max(longestStall, sinceTick.restart());
            atBudget = atBudget == 0 && log.dropped() > 0 ? residentMegabytes() : atBudget;
        });
        QTest::qWait(500);
        sinceTick.start();
        tick.start(1);
        QTest::qWait(2000);
        const qint64 idleStall = std::exchange(longestStall, 0);

        QProcess wrk;
        QEventLoop loop;
        connect(&wrk, &QProcess::finished, &loop, &QEventLoop::quit);
        connect(&tick, &QTimer::timeout, &loop, [&] {
            if (log.total() + log.dropped() >= 1'000'000)
                loop.quit();
        });
        wrk.start("wrk",
                  {"-t1", "-c16", "-d120s", window.serving().listening().first().url() + "/accounts/42"});
        QVERIFY(wrk.waitForStarted());
        QElapsedTimer elapsed;
        elapsed.start();
        sinceTick.start();
        loop.exec();
        const qint64 served = log.total() + log.dropped();
        qInfo("The window took %lld requests at %lld/s and lists %lld; its longest stall was %lld ms, "
              "against %lld ms when idle",
              served, served * 1000 / elapsed.elapsed(), log.total(), longestStall, idleStall);
        qInfo("Resident memory was %lld MB on reaching the budget of %lld MB, and %lld MB at the end",
              atBudget, log.budget() >> 20, residentMegabytes());
        wrk.kill();
        wrk.waitForFinished();
    }
};

EYECATCHER_TEST(WorkloadBench)
#include "WorkloadBench.moc"
