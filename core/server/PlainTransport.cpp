#include "core/server/Transport.h"

#include <QSocketNotifier>

#include <array>
#include <cerrno>

#include <sys/socket.h>
#include <unistd.h>

namespace eyecatcher {
namespace {

/// QTcpSocket closes both directions when the client closes one, which would lose the response to a client
/// that half-closes. So this uses the descriptor itself.
class PlainTransport final : public Transport {
public:
    PlainTransport(qintptr descriptor, Events& events)
        : m_descriptor(int(descriptor)),
          m_events(events),
          m_readable(descriptor, QSocketNotifier::Read),
          m_writable(descriptor, QSocketNotifier::Write)
    {
        m_writable.setEnabled(false);
        QObject::connect(&m_readable, &QSocketNotifier::activated, [this] { read(); });
        QObject::connect(&m_writable, &QSocketNotifier::activated, [this] {
            flush();
            if (m_unsent.isEmpty())
                m_events.onDrained();
        });
    }

    ~PlainTransport() override
    {
        m_readable.setEnabled(false);
        m_writable.setEnabled(false);
        close(m_descriptor);
    }

    void write(const QByteArray& bytes) override
    {
        m_unsent += bytes;
        flush();
    }

    qint64 unsent() const override { return m_unsent.size(); }
    void setReading(bool reading) override { m_readable.setEnabled(reading && !m_ended); }
    void finishWriting() override { shutdown(m_descriptor, SHUT_WR); }

private:
    static bool mayTryAgain() { return errno == EAGAIN || errno == EINTR; }

    void read()
    {
        thread_local std::array<char, 65536> buffer;
        const ssize_t count = recv(m_descriptor, buffer.data(), buffer.size(), MSG_DONTWAIT);
        if (count > 0) {
            m_events.onData({buffer.data(), count});
        } else if (count == 0 || !mayTryAgain()) {
            m_ended = true;
            m_readable.setEnabled(false);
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
        m_writable.setEnabled(!m_unsent.isEmpty());
        if (broken)
            m_events.onBroken();
    }

    int m_descriptor;
    Events& m_events;
    QSocketNotifier m_readable;
    QSocketNotifier m_writable;
    QByteArray m_unsent;
    bool m_ended = false;
};

} // namespace

std::unique_ptr<Transport> plainTransport(qintptr descriptor, Transport::Events& events)
{
    return std::make_unique<PlainTransport>(descriptor, events);
}

} // namespace eyecatcher
