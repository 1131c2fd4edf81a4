#include "core/pipeline/Workers.h"

#include <algorithm>

#include <pthread.h>
#include <sys/resource.h>

namespace eyecatcher {
namespace {

/// A queue that has not moved for this long is behind a slow task.
constexpr std::chrono::milliseconds stall(3);
/// A wait this long means that tasks are heavy enough to be worth another core.
constexpr std::chrono::microseconds backlog(100);
/// A job that has waited this long is behind several slow tasks.
constexpr std::chrono::milliseconds longWait(50);
/// How long a worker with nothing to do stays awake.
constexpr std::chrono::microseconds wakeful(500);

/// Under `ulimit -v` or `-d`, each thread's stack and script engine count in full, used or not.
std::size_t threadsThatFit()
{
    constexpr rlim_t roomForEach = rlim_t(48) << 20;
    rlim_t threads = Workers::mostThreads;
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
        if (rlimit limit{}; getrlimit(resource, &limit) == 0)
            threads = std::clamp<rlim_t>(limit.rlim_cur / roomForEach, 2, threads);
    }
    return threads;
}

} // namespace

void favourThroughput()
{
    const sched_param none{};
    pthread_setschedparam(pthread_self(), SCHED_BATCH, &none);
}

Workers::Workers()
    : m_cores(std::max(std::thread::hardware_concurrency(), 1U)), m_supervisor([this] { supervise(); })
{
}

Workers::~Workers()
{
    {
        const std::lock_guard lock(m_mutex);
        m_ending = true;
        m_supervise.notify_one();
    }
    m_supervisor.join();
    for (Worker& worker : m_workers) {
        worker.wake.notify_one();
        worker.thread.join();
    }
}

void Workers::submit(std::function<void()> job)
{
    const Clock::time_point now = Clock::now();
    const std::lock_guard lock(m_mutex);
    m_queue.push_back({std::move(job), now});
    ++m_submitted;
    if (m_workers.size() == m_idle.size() || now - m_lastStart > stall)
        startOne();
    else if (!std::exchange(m_supervising, true))
        m_supervise.notify_one();
}

void Workers::startOne()
{
    static const std::size_t fitting = threadsThatFit();
    m_lastStart = Clock::now();
    if (!m_idle.empty()) {
        Worker* worker = m_idle.back();
        m_idle.pop_back();
        worker->awake = true;
        worker->wake.notify_one();
    } else if (m_workers.size() < fitting) {
        Worker& worker = m_workers.emplace_back();
        try {
            worker.thread = std::thread([this, &worker] { work(worker); });
        } catch (const std::system_error&) {
            // The system has no thread to spare, so the job waits for one of those that exist.
            m_workers.pop_back();
        }
    }
}

void Workers::work(Worker& self)
{
    favourThroughput();
    std::unique_lock lock(m_mutex);
    while (self.awake) {
        while (!m_queue.empty()) {
            std::function<void()> job = std::move(m_queue.front().run);
            const Clock::time_point queued = m_queue.front().queued;
            m_queue.pop_front();
            m_lastStart = Clock::now();
            if (!m_queue.empty() && m_lastStart - queued > backlog &&
                m_workers.size() - m_idle.size() < m_cores)
                startOne();
            lock.unlock();
            job();
            job = nullptr;
            lock.lock();
        }
        // Under load the next job is microseconds away, and waking a thread costs more than running one.
        const std::size_t seen = m_submitted;
        lock.unlock();
        for (const auto until = Clock::now() + wakeful; m_submitted == seen && Clock::now() < until;)
            std::this_thread::yield();
        lock.lock();
        if (m_submitted != seen)
            continue;
        self.awake = false;
        m_idle.push_back(&self);
        self.wake.wait(lock, [&] { return self.awake || m_ending; });
    }
}

void Workers::supervise()
{
    std::unique_lock lock(m_mutex);
    while (!m_ending) {
        m_supervise.wait(lock, [this] { return m_supervising || m_ending; });
        m_supervise.wait_for(lock, stall, [this] { return m_ending; });
        m_supervising = !m_queue.empty();
        if (m_supervising &&
            (Clock::now() - m_lastStart >= stall || Clock::now() - m_queue.front().queued > longWait))
            startOne();
    }
}

} // namespace eyecatcher
