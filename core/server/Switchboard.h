#pragma once

#include "core/pipeline/Mailbox.h"
#include "core/pipeline/Workers.h"
#include "core/server/Poller.h"
#include "core/server/Server.h"

#include <QTimer>

#include <map>

namespace eyecatcher {

class Connection;
class Listener;

/// Everything on the server's thread: the listeners and the open connections.
class Switchboard {
public:
    Switchboard(Region& region, ServerOptions options);
    ~Switchboard();
    Switchboard(const Switchboard&) = delete;
    Switchboard& operator=(const Switchboard&) = delete;

    /// Throws ListenError.
    QList<Listening> open();

    Region& region() { return m_region; }
    const ServerOptions& options() const { return m_options; }
    Mailbox& mailbox() { return m_mailbox; }
    Poller& poller() { return m_poller; }
    Workers& workers() { return *m_workers; }

    /// Calls `use` on this thread, later, if the connection is still open. May be called from any thread.
    void post(quint64 connection, std::function<void(Connection&)> use);
    /// Ends a connection once its own call has returned.
    void drop(quint64 connection);
    /// Whether a connection may stay open under its service's MAXPERSIST, which then counts it.
    bool admitPersistent(const TcpipService& service);
    void releasePersistent(const QString& service) { --m_persistent[service]; }
    /// Fires when the server is stopping.
    std::stop_token stopping() const { return m_stop.get_token(); }

private:
    void listen(const TcpipService& service, const Workspace& workspace);
    void accept(const Listener& listener, qintptr descriptor);
    void followDefinitions();
    QList<Listening> listening() const;

    Region& m_region;
    ServerOptions m_options;
    WorkspacePtr m_workspace;
    Mailbox m_mailbox;
    Poller m_poller;
    std::stop_source m_stop;
    std::unique_ptr<Workers> m_workers = std::make_unique<Workers>();
    QHash<QString, int> m_persistent;
    std::vector<std::unique_ptr<Listener>> m_listeners;
    std::map<quint64, std::unique_ptr<Connection>> m_connections;
    quint64 m_lastConnection = 0;
    std::size_t m_mostConnections;
    QTimer m_tick;
};

} // namespace eyecatcher
