#pragma once

#include <QtGlobal>

#include <memory>
#include <mutex>

class QJSEngine;

namespace eyecatcher {

class Task;

/// Interrupts an engine, from another thread, when its task is stopped, out of time or out of memory.
class Watchdog {
public:
    static constexpr qint64 mostMemory = 256LL * 1024 * 1024;

    explicit Watchdog(QJSEngine& engine);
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

    QJSEngine& m_engine;
    std::mutex m_mutex;
    Task* m_task = nullptr;
    /// The memory of the process when the script was first seen running; 0 until then.
    qint64 m_baseline = 0;
    bool m_outOfMemory = false;
    std::shared_ptr<Patrol> m_patrol;
};

} // namespace eyecatcher
