#pragma once

#include <memory>
#include <mutex>

class QJSEngine;

namespace eyecatcher {

class Task;

/// Interrupts an engine, from another thread, when its task is stopped or out of time.
class Watchdog {
public:
    explicit Watchdog(QJSEngine& engine);
    ~Watchdog();
    Watchdog(const Watchdog&) = delete;
    Watchdog& operator=(const Watchdog&) = delete;

    /// Watches this task from now on, or none, and lets the engine run again. Returns the task before.
    Task* watch(Task* task);

private:
    class Patrol;
    void check();

    QJSEngine& m_engine;
    std::mutex m_mutex;
    Task* m_task = nullptr;
    std::shared_ptr<Patrol> m_patrol;
};

} // namespace eyecatcher
