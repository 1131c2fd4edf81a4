#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <list>
#include <mutex>
#include <thread>
#include <vector>

namespace eyecatcher {

/// From now on the calling thread does not push another off its core when it wakes. Work then gathers into
/// batches, and the window's thread is disturbed less.
void favourThroughput();

/// Threads for tasks. Most tasks take microseconds, and run fastest one after another on few threads; but
/// any may be held, wait or run away. So a further thread starts only when the queue is slow or has stopped,
/// which QThreadPool cannot do.
class Workers {
public:
    static constexpr std::size_t mostThreads = 256;

    Workers();
    /// Waits for every job, queued ones included.
    ~Workers();
    Workers(const Workers&) = delete;
    Workers& operator=(const Workers&) = delete;

    void submit(std::function<void()> job);

private:
    using Clock = std::chrono::steady_clock;
    struct Worker {
        std::condition_variable wake;
        bool awake = true;
        std::thread thread;
    };
    struct Job {
        std::function<void()> run;
        Clock::time_point queued;
    };

    void startOne();
    void work(Worker& self);
    void supervise();

    std::mutex m_mutex;
    std::deque<Job> m_queue;
    std::atomic<std::size_t> m_submitted = 0;
    std::list<Worker> m_workers;
    std::vector<Worker*> m_idle;
    std::size_t m_cores;
    Clock::time_point m_lastStart;
    bool m_supervising = false;
    bool m_ending = false;
    std::condition_variable m_supervise;
    std::thread m_supervisor;
};

} // namespace eyecatcher
