#pragma once

#include <QtGlobal>

#include <memory>
#include <mutex>
#include <optional>

class QJSEngine;

namespace eyecatcher {

class Ejector;
class Task;

/// Interrupts an engine, from another thread, when its task is stopped, out of time or out of memory.
/// An engine that runs on regardless is ejected from.
class Watchdog {
public:
    static constexpr qint64 mostMemory = 256LL * 1024 * 1024;

    Watchdog(QJSEngine& engine, Ejector& ejector);
    ~Watchdog();
    Watchdog(const Watchdog&) = delete;
    Watchdog& operator=(const Watchdog&) = delete;

    /// Watches this task from now on, or none, and lets the engine run again. Returns the task before.
    Task* watch(Task* task);
    /// Whether the memory limit is why the task now watched was interrupted.
    bool ranOutOfMemory();

private:
    class Patrol;
    void check();
    void chargeMemory();

    QJSEngine& m_engine;
    Ejector& m_ejector;
    std::mutex m_mutex;
    Task* m_task = nullptr;
    /// The memory of the process and the thread's processor time, if the script was running at the last
    /// check.
    std::optional<std::pair<qint64, double>> m_lastSeen;
    qint64 m_charged = 0;
    bool m_outOfMemory = false;
    /// The thread's processor time when it was interrupted.
    std::optional<double> m_interruptedAt;
    std::shared_ptr<Patrol> m_patrol;
};

} // namespace eyecatcher
