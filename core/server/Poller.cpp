#include "core/server/Poller.h"

#include <array>
#include <span>
#include <utility>

#include <sys/epoll.h>
#include <unistd.h>

namespace eyecatcher {

bool Poller::Watch::await(bool reading, bool writing)
{
    epoll_event event{(reading ? EPOLLIN : 0U) | (writing ? EPOLLOUT : 0U), {this}};
    const quint32 wanted = event.events;
    const quint32 before = std::exchange(m_awaited, wanted);
    // A hang-up is reported even when nothing is awaited, so such a descriptor leaves the set.
    const int change = before == 0 ? EPOLL_CTL_ADD : wanted == 0 ? EPOLL_CTL_DEL : EPOLL_CTL_MOD;
    return before == wanted || epoll_ctl(m_poller.m_epoll, change, m_descriptor, &event) == 0;
}

Poller::Poller() : m_epoll(epoll_create1(EPOLL_CLOEXEC)), m_notifier(m_epoll, QSocketNotifier::Read)
{
    QObject::connect(&m_notifier, &QSocketNotifier::activated, &m_notifier, [this] { dispatch(); });
}

Poller::~Poller()
{
    m_notifier.setEnabled(false);
    close(m_epoll);
}

void Poller::dispatch() const
{
    std::array<epoll_event, 128> events;
    const int count = epoll_wait(m_epoll, events.data(), events.size(), 0);
    for (const epoll_event& event : std::span(events).first(std::max(count, 0))) {
        Watch& watch = *static_cast<Watch*>(event.data.ptr);
        const quint32 ready =
            watch.m_awaited & ((event.events & (EPOLLERR | EPOLLHUP)) != 0 ? ~0U : event.events);
        watch.onReady((ready & EPOLLIN) != 0, (ready & EPOLLOUT) != 0);
    }
}

} // namespace eyecatcher
