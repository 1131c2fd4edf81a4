#include "core/server/Exchange.h"

#include "core/cics/lists/Constants.h"
#include "core/server/Connection.h"
#include "core/server/Socket.h"
#include "core/server/Switchboard.h"

namespace eyecatcher {

void Exchange::run(Arrival arrival, std::optional<Request> request)
{
    const ServerOptions& options = m_switchboard.options();
    const std::shared_ptr<Observer> observer =
        options.observe ? options.observe(m_hangUp.get_token()) : nullptr;
    TracePtr trace = m_switchboard.region().run(
        std::move(arrival), {observer.get(), this, m_switchboard.stopping(), options.tracing},
        std::move(request));
    if (const std::shared_ptr<const Socket> socket = m_last.isEmpty() ? nullptr : m_shortcut.lock())
        m_last = m_last.mid(std::max<qsizetype>(socket->send(m_last), 0));
    State running = State::Running;
    if (m_shortcut.expired() || !m_last.isEmpty() || trace->closesConnection ||
        !m_state.compare_exchange_strong(running, State::EndedQuietly)) {
        m_switchboard.post(m_connection,
                           [rest = std::move(m_last), closes = trace->closesConnection](
                               Connection& connection) { connection.finishExchange(rest, closes); });
    }
    if (options.onTrace)
        options.onTrace(std::move(trace));
}

void Exchange::send(const QByteArray& bytes)
{
    // What follows must not overtake these.
    m_shortcut.reset();
    m_switchboard.post(m_connection, [bytes](Connection& connection) { connection.write(bytes); });
}

std::optional<QByteArray> Exchange::receive()
{
    std::unique_lock lock(m_mutex);
    if (!m_offered)
        m_offered = std::make_unique<std::condition_variable_any>();
    m_offered->wait_for(lock, m_switchboard.stopping(), m_patience,
                        [this] { return m_noMore || !m_pieces.isEmpty(); });
    return m_pieces.isEmpty() ? std::nullopt : std::optional(std::exchange(m_pieces, {}));
}

bool Exchange::awaitEnd()
{
    State seen = State::Running;
    return m_state.compare_exchange_strong(seen, State::Awaited) || seen == State::Awaited;
}

void Exchange::offer(QByteArrayView piece)
{
    const std::lock_guard lock(m_mutex);
    if (m_pieces.size() <= blockLength)
        m_pieces.append(piece);
    if (m_offered)
        m_offered->notify_one();
}

void Exchange::endOffers()
{
    const std::lock_guard lock(m_mutex);
    m_noMore = true;
    if (m_offered)
        m_offered->notify_one();
}

} // namespace eyecatcher
