#include "core/server/Transport.h"

#include "core/server/Poller.h"
#include "core/server/Socket.h"

#include <array>
#include <cerrno>

namespace eyecatcher {
namespace {

/// QTcpSocket closes both directions when the client closes one, which would lose the response to a client
/// that half-closes. So this uses the descriptor itself.
class PlainTransport final : public Transport, private Poller::Watch {
public:
    PlainTransport(qintptr descriptor, Poller& poller, Events& events)
        : Watch(poller, int(descriptor)),
          m_socket(std::make_shared<Socket>(int(descriptor))),
          m_events(events)
    {
        await(true, false);
    }

    /// The watch must end before the socket closes, and `~Watch` runs only after that.
    ~PlainTransport() override { await(false, false); }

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

    void finishWriting() override { shutdown(m_socket->descriptor(), SHUT_WR); }
    std::weak_ptr<const Socket> shortcut() const override { return m_unsent.isEmpty() ? m_socket : nullptr; }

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
        const ssize_t count = recv(m_socket->descriptor(), buffer.data(), buffer.size(), MSG_DONTWAIT);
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
        const qsizetype count = m_socket->send(m_unsent);
        const bool broken = count < 0 && !mayTryAgain();
        if (broken || count == m_unsent.size())
            m_unsent = {};
        else if (count > 0)
            m_unsent.remove(0, count);
        awaitWork();
        if (broken)
            m_events.onBroken();
    }

    std::shared_ptr<const Socket> m_socket;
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
