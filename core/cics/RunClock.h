#pragma once

#include <atomic>
#include <chrono>

namespace eyecatcher {

/// Counts the time for which a task runs, leaving out the time for which it is held or waits.
/// `isOverdue` may be called from any thread.
class RunClock {
public:
    using Clock = std::chrono::steady_clock;

    /// Lets programs run for this long from now.
    void allow(Clock::duration time) { m_deadline = Clock::now() + time; }
    bool isOverdue() const { return Clock::now() > m_deadline.load(); }
    bool isPaused() const { return m_deadline.load() == never; }
    Clock::duration elapsed() const { return Clock::now() - m_start; }

    /// Stops the clock for as long as it exists.
    class Pause {
    public:
        explicit Pause(RunClock& clock) : m_clock(clock), m_deadline(clock.m_deadline.exchange(never)) {}
        ~Pause()
        {
            const Clock::duration paused = Clock::now() - m_since;
            m_clock.m_start += paused;
            if (m_deadline != never)
                m_clock.m_deadline = m_deadline + paused;
        }
        Pause(const Pause&) = delete;
        Pause& operator=(const Pause&) = delete;

    private:
        RunClock& m_clock;
        Clock::time_point m_deadline;
        Clock::time_point m_since = Clock::now();
    };

private:
    static constexpr Clock::time_point never = Clock::time_point::max();

    Clock::time_point m_start = Clock::now();
    std::atomic<Clock::time_point> m_deadline = never;
};

} // namespace eyecatcher
