#include "ui/session/Serving.h"

namespace eyecatcher {
namespace {

/// Showing an exchange costs far more than listing it, so a flood is listed and not followed.
constexpr std::size_t mostFollowed = 20;

} // namespace

Serving::Serving(Session& session, QObject* parent) : QObject(parent), m_session(session)
{
    m_collector.setInterval(std::chrono::milliseconds(50));
    m_collector.callOnTimeout(this, &Serving::collect);
}

void Serving::start()
{
    if (m_server)
        return;
    if (const QList<Problem>& problems = m_session.workspace().problems(); !problems.isEmpty())
        throw ListenError("The workspace must be mended first. " + problems.first().toString(), {});
    ServerOptions options{.ports = m_ports};
    options.observe = [this](std::stop_token hangUp) {
        return m_intercepting ? m_session.debugger().begin(std::move(hangUp)) : nullptr;
    };
    options.onTrace = [this](TracePtr trace) {
        const std::lock_guard lock(m_mutex);
        m_arrived.push_back(std::move(trace));
    };
    options.onListening = [this](const QList<Listening>& listening) {
        m_mailbox.post([this, listening] {
            m_listening = m_server ? listening : QList<Listening>();
            emit changed();
        });
    };
    options.onNotice = [this](const QString& text) {
        m_mailbox.post([this, text] { emit m_session.notice(text); });
    };
    m_server = std::make_unique<Server>(m_session.region(), std::move(options));
    m_listening = m_server->listening();
    m_collector.start();
    emit changed();
}

void Serving::stop()
{
    m_server.reset();
    m_listening.clear();
    m_collector.stop();
    collect();
    emit changed();
}

void Serving::setIntercepting(bool on)
{
    m_intercepting = on;
    emit changed();
}

void Serving::collect()
{
    std::vector<TracePtr> traces;
    {
        const std::lock_guard lock(m_mutex);
        traces.swap(m_arrived);
    }
    if (!traces.empty())
        m_session.add(traces, m_following && traces.size() <= mostFollowed);
}

} // namespace eyecatcher
