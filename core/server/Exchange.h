#pragma once

#include "core/cics/Surroundings.h"
#include "core/trace/Arrival.h"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>

namespace eyecatcher {

class Socket;
class Switchboard;

/// One request of a connection, while its task runs. It is what the two threads share.
///
/// Waking the server's thread costs as much as a light task. So the task writes its response itself when it
/// can, and the connection learns of the end when it next has something to do.
class Exchange : public Client {
public:
    /// `patience` is how long a further piece of a request that is not HTTP may take.
    Exchange(Switchboard& switchboard, quint64 connection, std::chrono::seconds patience,
             std::weak_ptr<const Socket> shortcut)
        : m_switchboard(switchboard),
          m_connection(connection),
          m_patience(patience),
          m_shortcut(std::move(shortcut))
    {
    }

    // On the task's thread.
    void run(Arrival arrival, std::optional<Request> request);
    void send(const QByteArray& bytes) override;
    void sendLast(const QByteArray& bytes) override { m_last = bytes; }
    std::optional<QByteArray> receive() override;

    // On the server's thread.
    void offer(QByteArrayView piece);
    void endOffers();
    void hangUp() { m_hangUp.request_stop(); }
    /// The task has ended, and left the connection nothing to send and no reason to close.
    bool endedQuietly() const { return m_state == State::EndedQuietly; }
    /// From now on the connection is told of the end. False when it is too late for that.
    bool awaitEnd();

private:
    Switchboard& m_switchboard;
    quint64 m_connection;
    std::chrono::seconds m_patience;
    std::weak_ptr<const Socket> m_shortcut;
    QByteArray m_last;
    enum class State { Running, Awaited, EndedQuietly };
    std::atomic<State> m_state = State::Running;
    std::stop_source m_hangUp;

    std::mutex m_mutex;
    std::unique_ptr<std::condition_variable_any> m_offered;
    QByteArray m_pieces;
    bool m_noMore = false;
};

} // namespace eyecatcher
