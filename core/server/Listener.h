#pragma once

#include "core/server/Server.h"

#include <QSslConfiguration>
#include <QTcpServer>

namespace eyecatcher {

/// The open port of one TCPIPSERVICE.
class Listener : public QTcpServer {
public:
    using Accept = std::function<void(const Listener&, qintptr descriptor)>;

    /// Throws ListenError.
    Listener(const TcpipService& service, const Workspace& workspace, const ServerOptions& options,
             Accept accept);

    const Listening& listening() const { return m_listening; }
    /// Null without SSL.
    const QSslConfiguration* tls() const { return m_tls ? &*m_tls : nullptr; }
    /// Whether it is still the right listener for a service that may have been changed or removed.
    bool serves(const TcpipService* service) const;

protected:
    void incomingConnection(qintptr descriptor) override { m_accept(*this, descriptor); }

private:
    TcpipService m_service;
    Accept m_accept;
    Listening m_listening;
    std::optional<QSslConfiguration> m_tls;
};

} // namespace eyecatcher
