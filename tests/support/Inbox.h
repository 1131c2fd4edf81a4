#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <stdexcept>

namespace eyecatcher::test {

/// Takes values on any thread, and gives them to the test in order.
template <typename T>
class Inbox {
public:
    void put(T value)
    {
        const std::lock_guard lock(m_mutex);
        m_values.push_back(std::move(value));
        m_arrived.notify_one();
    }

    /// Throws when nothing comes in 20 s.
    T take()
    {
        std::unique_lock lock(m_mutex);
        if (!m_arrived.wait_for(lock, std::chrono::seconds(20), [this] { return !m_values.empty(); }))
            throw std::runtime_error("nothing arrived");
        T value = std::move(m_values.front());
        m_values.pop_front();
        return value;
    }

    auto receiver()
    {
        return [this](T value) { put(std::move(value)); };
    }

private:
    std::mutex m_mutex;
    std::condition_variable m_arrived;
    std::deque<T> m_values;
};

} // namespace eyecatcher::test
