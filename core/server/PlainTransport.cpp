#include "core/server/Transport.h"

#include "core/server/Poller.h"

#include <array>
#include <cerrno>

#include <sys/socket.h>
#include <unistd.h>

namespace eyecatcher {
namespace {

/// QTcpSocket closes both directions when the client closes one, which would lose the response to a client
/// that half-closes. So this uses the descriptor itself.
class PlainTransport final : public Transport, private Poller::Watch {
public:
    PlainTransport(qintptr descriptor, Poller& poller, Events& events)
        : Watch(poller, int(descriptor)), m_descriptor(int(descriptor)), m_events(events)
    {
        await(true, false);
    }

    ~PlainTransport() override
    {
        await(false, false);
        close(m_descriptor);
    }

    void write(const QByteArray& bytes) override
    {
        m_unsent += bytes;
        flush();
    }

    qint64 unsent() const override { return m_unsent.size(); }

    void setReading(bool reading) override
    {
        m_reading = reading;
        awaitWork();
    }

    void finishWriting() override { shutdown(m_descriptor, SHUT_WR); }

private:
    static bool mayTryAgain() { return errno == EAGAIN || errno == EINTR; }

    void awaitWork()
    {
        if (!await(m_reading && !m_ended, !m_unsent.isEmpty()))
            m_events.onBroken();
    }

    void onReady(bool readable, bool writable) override
    {
        if (writable) {
            flush();
            if (m_unsent.isEmpty())
                m_events.onDrained();
        }
        if (readable)
            read();
    }

    void read()
    {
        thread_local std::array<char, 65536> buffer;
        const ssize_t count = recv(m_descriptor, buffer.data(), buffer.size(), MSG_DONTWAIT);
        if (count > 0) {
            m_events.onData({buffer.data(), count});
        } else if (count == 0 || !mayTryAgain()) {
            m_ended = true;
            awaitWork();
            count == 0 ? m_events.onEnd() : m_events.onBroken();
        }
    }

    void flush()
    {
        const ssize_t count =
            send(m_descriptor, m_unsent.constData(), m_unsent.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
        const bool broken = count < 0 && !mayTryAgain();
        if (broken || count == m_unsent.size())
            m_unsent = {};
        else if (count > 0)
            m_unsent.remove(0, count);
        awaitWork();
        if (broken)
            m_events.onBroken();
    }

    int m_descriptor;
    Events& m_events;
    QByteArray m_unsent;
    bool m_reading = true;
    bool m_ended = false;
};

} // namespace

std::unique_ptr<Transport> plainTransport(qintptr descriptor, Poller& poller, Transport::Events& events)
{
    return std::make_unique<PlainTransport>(descriptor, poller, events);
}

} // namespace eyecatcher
