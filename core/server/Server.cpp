#include "core/server/Server.h"

#include "core/server/Switchboard.h"

#include <QEventLoop>

#include <condition_variable>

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
    struct Opening {
        std::mutex mutex;
        std::condition_variable over;
        bool isOver = false;
        std::optional<ListenError> failure;
    };
    const auto opening = std::make_shared<Opening>();
    m_thread = std::jthread([this, &region, options = std::move(options),
                             opening](const std::stop_token& stop) mutable {
        favourThroughput();
        QEventLoop loop;
        Switchboard switchboard(region, std::move(options));
        {
            const std::lock_guard lock(opening->mutex);
            opening->isOver = true;
            opening->over.notify_one();
            try {
                m_listening = switchboard.open();
            } catch (const ListenError& error) {
                opening->failure = error;
                return;
            }
        }
        const std::stop_callback onStop(stop, [&] { switchboard.mailbox().post([&loop] { loop.quit(); }); });
        loop.exec();
    });
    std::unique_lock lock(opening->mutex);
    opening->over.wait(lock, [&opening] { return opening->isOver; });
    if (opening->failure)
        throw ListenError(*opening->failure);
}

Server::~Server() = default;

} // namespace eyecatcher
