#include "core/pipeline/Mailbox.h"

#include <sys/eventfd.h>
#include <unistd.h>

namespace eyecatcher {

Mailbox::Mailbox() : m_bell(eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC)), m_notifier(m_bell, QSocketNotifier::Read)
{
    QObject::connect(&m_notifier, &QSocketNotifier::activated, &m_notifier, [this] { deliver(); });
}

Mailbox::~Mailbox()
{
    m_notifier.setEnabled(false);
    close(m_bell);
}

void Mailbox::post(std::function<void()> call)
{
    const std::lock_guard lock(m_mutex);
    m_calls.push_back(std::move(call));
    if (m_calls.size() == 1)
        eventfd_write(m_bell, 1);
}

void Mailbox::deliver()
{
    eventfd_t rings = 0;
    eventfd_read(m_bell, &rings);
    std::vector<std::function<void()>> calls;
    {
        const std::lock_guard lock(m_mutex);
        calls.swap(m_calls);
    }
    for (const std::function<void()>& call : calls)
        call();
}

} // namespace eyecatcher
