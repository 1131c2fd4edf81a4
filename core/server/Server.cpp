#include "core/server/Server.h"

#include "core/server/Switchboard.h"

#include <QEventLoop>

#include <future>

#include <sys/resource.h>

namespace eyecatcher {
namespace {

/// The usual limit of 1024 open files would be the limit on connections.
void allowMoreFiles()
{
    rlimit limit{};
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0)
        return;
    limit.rlim_cur =
        std::max(limit.rlim_cur, std::min<rlim_t>(limit.rlim_max, rlim_t(2) * Server::mostConnections));
    setrlimit(RLIMIT_NOFILE, &limit);
}

} // namespace

QString Listening::authority() const
{
    return (address.contains(u':') ? '[' + address + ']' : address) + ':' + QString::number(port);
}

Server::Server(Region& region, ServerOptions options)
{
    allowMoreFiles();
    std::promise<QList<Listening>> opened;
    std::future<QList<Listening>> listening = opened.get_future();
    m_thread = std::jthread([&region, options = std::move(options),
                             opened = std::move(opened)](const std::stop_token& stop) mutable {
        QEventLoop loop;
        Switchboard switchboard(region, std::move(options));
        try {
            opened.set_value(switchboard.open());
        } catch (const ListenError&) {
            opened.set_exception(std::current_exception());
            return;
        }
        const std::stop_callback onStop(stop, [&] { switchboard.mailbox().post([&loop] { loop.quit(); }); });
        loop.exec();
    });
    m_listening = listening.get();
}

Server::~Server() = default;

} // namespace eyecatcher
