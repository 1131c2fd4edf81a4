#pragma once

#include <QSocketNotifier>

#include <functional>
#include <mutex>
#include <vector>

namespace eyecatcher {

/// Runs calls from any thread on the thread that made it, in order. A burst costs one wake-up, where queued
/// signals cost one each, and ThreadSanitizer can follow it. Calls still waiting at its end are dropped.
class Mailbox {
public:
    Mailbox();
    ~Mailbox();
    Mailbox(const Mailbox&) = delete;
    Mailbox& operator=(const Mailbox&) = delete;

    void post(std::function<void()> call);

private:
    void deliver();

    int m_bell;
    QSocketNotifier m_notifier;
    std::mutex m_mutex;
    std::vector<std::function<void()>> m_calls;
};

} // namespace eyecatcher
