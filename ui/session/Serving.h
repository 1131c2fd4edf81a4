#pragma once

#include "core/server/Server.h"
#include "ui/session/Session.h"

namespace eyecatcher {

/// The window's server. Its exchanges reach the session in batches, so that load cannot flood the window.
class Serving : public QObject {
    Q_OBJECT

public:
    explicit Serving(Session& session, QObject* parent = nullptr);

    /// Throws ListenError.
    void start();
    void stop();
    bool isOn() const { return m_server != nullptr; }
    const QList<Listening>& listening() const { return m_listening; }
    /// From the next start on, until the window closes.
    void usePort(const QString& service, quint16 port) { m_ports[service] = port; }

    /// Holds clients' requests at the breakpoints, or with none at their first call.
    void setIntercepting(bool on);
    bool isIntercepting() const { return m_intercepting; }
    /// Selects each new exchange as it comes.
    void setFollowing(bool on) { m_following = on; }

signals:
    void changed();

private:
    void collect();

    Session& m_session;
    QMap<QString, quint16> m_ports;
    QList<Listening> m_listening;
    std::atomic<bool> m_intercepting = false;
    bool m_following = true;
    QTimer m_collector;
    std::mutex m_mutex;
    std::vector<TracePtr> m_arrived;
    Mailbox m_mailbox;
    std::unique_ptr<Server> m_server;
};

} // namespace eyecatcher
