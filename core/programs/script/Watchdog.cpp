#include "core/programs/script/Watchdog.h"

#include "core/cics/Task.h"

#include <QJSEngine>

#include <condition_variable>
#include <thread>

namespace eyecatcher {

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

Watchdog::Watchdog(QJSEngine& engine) : m_engine(engine), m_patrol(Patrol::shared())
{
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
    return std::exchange(m_task, task);
}

void Watchdog::check()
{
    const std::lock_guard lock(m_mutex);
    if (m_task && (m_task->surroundings().stop.stop_requested() || m_task->runClock().isOverdue()))
        m_engine.setInterrupted(true);
}

} // namespace eyecatcher
