#pragma once

#include "core/region/Definitions.h"
#include "core/server/Exchange.h"
#include "core/server/Transport.h"

namespace eyecatcher {

/// One client. Its requests are run strictly one after another, so responses leave in order.
class Connection final : private Transport::Events {
public:
    using Clock = std::chrono::steady_clock;

    Connection(Switchboard& switchboard, quint64 id, QString service, qintptr descriptor,
               const QSslConfiguration* tls);
    ~Connection() override;
    Connection(const Connection&) = delete;
    Connection& operator=(const Connection&) = delete;

    void write(const QByteArray& bytes);
    void finishExchange(const QByteArray& rest, bool closes);
    void checkDeadline();
    /// The far future while a task runs.
    Clock::time_point quietSince() const
    {
        return m_exchange && !m_exchange->endedQuietly() ? Clock::time_point::max() : m_lastHeard;
    }

private:
    void onData(QByteArrayView bytes) override;
    void onEnd() override;
    void onBroken() override;
    void onDrained() override;

    /// Whether a task is running. If so, `finishExchange` will be called.
    bool awaitExchange();
    void advance();
    void start(QByteArray bytes, std::optional<Request> request, Silence silence = Silence::Closed);
    void awaitRequest();
    void close();

    Switchboard& m_switchboard;
    quint64 m_id;
    /// As it was when the current request began.
    TcpipService m_service;
    Endpoint m_client;
    Endpoint m_server;
    RequestReader m_reader;
    std::shared_ptr<Exchange> m_exchange;
    enum class State { Open, Flushing, Lingering, Dead } m_state = State::Open;
    bool m_ended = false;
    /// The end came too late to be a half-close.
    bool m_hungUp = false;
    bool m_persistent = false;
    Clock::time_point m_lastHeard = Clock::now();
    Clock::time_point m_deadline;
    std::unique_ptr<Transport> m_transport;
};

} // namespace eyecatcher
