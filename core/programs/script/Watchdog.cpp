#include "core/programs/script/Watchdog.h"

#include "core/cics/Task.h"
#include "core/programs/script/Ejector.h"

#include <QJSEngine>

#include <atomic>
#include <condition_variable>
#include <fstream>
#include <thread>

#include <unistd.h>

namespace eyecatcher {
namespace {

/// Longer than the collection of the largest heap takes, since an engine that is ejected from is never freed.
constexpr double secondsToObey = 1;

/// What other tasks' engines take as they start is no script's doing. One takes about half of this.
constexpr qint64 engineAllowance = 4LL * 1024 * 1024;
std::atomic<qint64> enginesStarted = 0;

/// More than a thread can. What the process grows by while a script waits for a processor is others' doing.
constexpr double mostBytesFilledInASecond = 32e9;

qint64 residentMemory()
{
    qint64 size = 0;
    qint64 resident = 0;
    std::ifstream("/proc/self/statm") >> size >> resident;
    return resident * sysconf(_SC_PAGESIZE);
}

} // namespace

/// The one thread that checks every watchdog. It lives for as long as any of them does.
class Watchdog::Patrol {
public:
    static std::shared_ptr<Patrol> shared()
    {
        static std::mutex mutex;
        static std::weak_ptr<Patrol> existing;
        const std::lock_guard lock(mutex);
        std::shared_ptr<Patrol> patrol = existing.lock();
        if (!patrol)
            existing = patrol = std::make_shared<Patrol>();
        return patrol;
    }

    void add(Watchdog* watchdog)
    {
        const std::lock_guard lock(m_mutex);
        m_watchdogs.push_back(watchdog);
    }

    void remove(Watchdog* watchdog)
    {
        const std::lock_guard lock(m_mutex);
        std::erase(m_watchdogs, watchdog);
    }

private:
    void patrol(const std::stop_token& stop)
    {
        std::condition_variable_any never;
        std::unique_lock lock(m_mutex);
        while (!never.wait_for(lock, stop, std::chrono::milliseconds(25),
                               [&] { return stop.stop_requested(); })) {
            for (Watchdog* watchdog : m_watchdogs)
                watchdog->check();
        }
    }

    std::mutex m_mutex;
    std::vector<Watchdog*> m_watchdogs;
    std::jthread m_thread{[this](const std::stop_token& stop) { patrol(stop); }};
};

Watchdog::Watchdog(QJSEngine& engine, Ejector& ejector)
    : m_engine(engine), m_ejector(ejector), m_patrol(Patrol::shared())
{
    ++enginesStarted;
    m_patrol->add(this);
}

Watchdog::~Watchdog()
{
    m_patrol->remove(this);
}

Task* Watchdog::watch(Task* task)
{
    const std::lock_guard lock(m_mutex);
    m_engine.setInterrupted(false);
    m_ejector.cancel();
    m_interruptedAt.reset();
    m_lastSeen.reset();
    m_outOfMemory = false;
    return std::exchange(m_task, task);
}

bool Watchdog::ranOutOfMemory()
{
    const std::lock_guard lock(m_mutex);
    return m_outOfMemory;
}

/// The engine does not tell what it uses, so a script is charged for what the process grows by as it runs.
void Watchdog::chargeMemory()
{
    const qint64 resident = residentMemory() - enginesStarted * engineAllowance;
    const double used = m_ejector.threadSeconds();
    if (m_lastSeen) {
        const auto possible = qint64((used - m_lastSeen->second) * mostBytesFilledInASecond);
        m_charged = std::max<qint64>(m_charged + std::min(resident - m_lastSeen->first, possible), 0);
    } else {
        m_charged = 0;
    }
    m_lastSeen = {resident, used};
    m_outOfMemory = m_outOfMemory || m_charged > mostMemory;
}

void Watchdog::check()
{
    const std::lock_guard lock(m_mutex);
    if (!m_task)
        return;
    if (m_task->runClock().isPaused())
        m_lastSeen.reset();
    else
        chargeMemory();
    if (!m_outOfMemory && !m_task->surroundings().stop.stop_requested() && !m_task->runClock().isOverdue())
        return;
    m_engine.setInterrupted(true);
    const double used = m_ejector.threadSeconds();
    m_interruptedAt = m_interruptedAt.value_or(used);
    if (used - *m_interruptedAt > secondsToObey)
        m_ejector.request();
}

} // namespace eyecatcher
