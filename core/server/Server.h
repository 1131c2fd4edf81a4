#pragma once

// The server has a thread of its own, on which a QTcpServer for each TCPIPSERVICE accepts connections and
// requests are read. Tasks run on other threads (pipeline/Workers.h), so that neither a held task nor a slow
// client holds up another request, or the window.

#include "core/pipeline/Region.h"

#include <QMap>

#include <functional>
#include <memory>
#include <thread>

namespace eyecatcher {

struct Listening {
    QString service;
    QString address;
    quint16 port = 0;
    /// "http", "https" or "tcp".
    QString scheme;

    /// "127.0.0.1:8080" or "[::1]:8080".
    QString authority() const;
    QString url() const { return scheme + "://" + authority(); }
    bool operator==(const Listening&) const = default;
};

/// A service could not be opened.
class ListenError : public std::runtime_error {
public:
    ListenError(const QString& message, QString service, quint16 freePort = 0)
        : std::runtime_error(message.toStdString()), service(std::move(service)), freePort(freePort)
    {
    }
    QString message() const { return QString::fromUtf8(what()); }

    QString service;
    /// A port to offer in its place; 0 when another port would not help.
    quint16 freePort;
};

/// The callbacks are called on the server's threads.
struct ServerOptions {
    /// Empty means 127.0.0.1, or the service's HOST when that is a loopback address.
    QString host;
    /// Service → the port to use in place of its own; 0 picks a free one.
    QMap<QString, quint16> ports;
    bool tracing = true;
    /// The observer for a new task, or null. The token says that its client has hung up.
    std::function<std::shared_ptr<Observer>(std::stop_token)> observe;
    std::function<void(TracePtr)> onTrace;
    /// A saved change to the definitions opened or closed a service.
    std::function<void(const QList<Listening>&)> onListening;
    std::function<void(const QString&)> onNotice;
};

/// Serves a region for as long as it exists.
class Server {
public:
    /// At this many, the connection that has been quiet for longest makes way for a new one.
    static constexpr int mostConnections = 4096;

    /// Returns once every service is listening. Throws ListenError.
    Server(Region& region, ServerOptions options);
    /// Stops the tasks that are running or held, and closes every connection.
    ~Server();
    Server(const Server&) = delete;
    Server& operator=(const Server&) = delete;

    /// As it was at the start.
    const QList<Listening>& listening() const { return m_listening; }

private:
    QList<Listening> m_listening;
    std::jthread m_thread;
};

} // namespace eyecatcher
