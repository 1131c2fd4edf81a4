#pragma once

#include <QSocketNotifier>

namespace eyecatcher {

/// Watches any number of descriptors from the thread's event loop. With a QSocketNotifier each, every turn of
/// the loop would cost as much as there are connections, idle ones included.
class Poller {
public:
    /// One descriptor. It must not be destroyed from inside any watch's `onReady`.
    class Watch {
    public:
        Watch(Poller& poller, int descriptor) : m_poller(poller), m_descriptor(descriptor) {}
        virtual ~Watch() { await(false, false); }
        Watch(const Watch&) = delete;
        Watch& operator=(const Watch&) = delete;

        /// False when the system can watch no more.
        bool await(bool reading, bool writing);

    private:
        friend class Poller;
        /// A broken descriptor is ready for whatever is awaited.
        virtual void onReady(bool readable, bool writable) = 0;

        Poller& m_poller;
        int m_descriptor;
        quint32 m_awaited = 0;
    };

    Poller();
    ~Poller();
    Poller(const Poller&) = delete;
    Poller& operator=(const Poller&) = delete;

private:
    void dispatch() const;

    int m_epoll;
    QSocketNotifier m_notifier;
};

} // namespace eyecatcher
