#include "core/server/Switchboard.h"

#include "core/server/Connection.h"
#include "core/server/Listener.h"

#include <unistd.h>

namespace eyecatcher {
namespace {

constexpr long descriptorsForOtherUses = 64;

} // namespace

Switchboard::Switchboard(Region& region, ServerOptions options)
    : m_region(region),
      m_options(std::move(options)),
      m_workspace(region.workspace()),
      m_mostConnections(
          std::clamp<long>(sysconf(_SC_OPEN_MAX) - descriptorsForOtherUses, 8, Server::mostConnections))
{
    m_tick.callOnTimeout([this] {
        for (const auto& entry : m_connections)
            entry.second->checkDeadline();
        for (const std::unique_ptr<Listener>& listener : m_listeners)
            listener->resumeAccepting();
        followDefinitions();
    });
    m_tick.start(std::chrono::milliseconds(100));
}

Switchboard::~Switchboard()
{
    m_listeners.clear();
    m_stop.request_stop();
    m_workers.reset();
    m_connections.clear();
}

QList<Listening> Switchboard::open()
{
    for (const TcpipService& service : m_workspace->definitions().services) {
        if (service.open)
            listen(service, *m_workspace);
    }
    if (m_listeners.empty())
        throw ListenError("The workspace has no TCPIPSERVICE with STATUS(OPEN).", {});
    return listening();
}

void Switchboard::listen(const TcpipService& service, const Workspace& workspace)
{
    m_listeners.push_back(std::make_unique<Listener>(
        service, workspace, m_options,
        [this](const Listener& listener, qintptr descriptor) { accept(listener, descriptor); }));
}

QList<Listening> Switchboard::listening() const
{
    QList<Listening> all;
    for (const std::unique_ptr<Listener>& listener : m_listeners)
        all << listener->listening();
    return all;
}

void Switchboard::followDefinitions()
{
    if (WorkspacePtr current = m_region.workspace(); std::exchange(m_workspace, current) == current)
        return;
    const QList<Listening> before = listening();
    const Definitions& definitions = m_workspace->definitions();
    std::erase_if(m_listeners, [&](const auto& listener) {
        return !listener->serves(definitions.service(listener->listening().service));
    });
    for (const TcpipService& service : definitions.services) {
        try {
            if (service.open && std::ranges::none_of(m_listeners, [&](const auto& listener) {
                    return listener->serves(&service);
                }))
                listen(service, *m_workspace);
        } catch (const ListenError& error) {
            if (m_options.onNotice)
                m_options.onNotice(error.message());
        }
    }
    if (listening() != before && m_options.onListening)
        m_options.onListening(listening());
}

void Switchboard::accept(const Listener& listener, qintptr descriptor)
{
    if (m_connections.size() >= m_mostConnections) {
        const auto quietest = std::ranges::min_element(
            m_connections, {}, [](const auto& entry) { return entry.second->quietSince(); });
        m_connections.erase(quietest);
    }
    const quint64 id = ++m_lastConnection;
    m_connections[id] =
        std::make_unique<Connection>(*this, id, listener.listening().service, descriptor, listener.tls());
}

void Switchboard::post(quint64 connection, std::function<void(Connection&)> use)
{
    m_mailbox.post([this, connection, use = std::move(use)] {
        if (const auto found = m_connections.find(connection); found != m_connections.end())
            use(*found->second);
    });
}

void Switchboard::drop(quint64 connection)
{
    m_mailbox.post([this, connection] { m_connections.erase(connection); });
}

bool Switchboard::admitPersistent(const TcpipService& service)
{
    int& count = m_persistent[service.name];
    if (service.maxPersist && count >= *service.maxPersist)
        return false;
    ++count;
    return true;
}

} // namespace eyecatcher
