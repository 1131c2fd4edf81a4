#pragma once

#include "core/cics/Surroundings.h"
#include "core/trace/Arrival.h"

#include <chrono>
#include <condition_variable>
#include <mutex>

namespace eyecatcher {

class Switchboard;

/// One request of a connection, while its task runs. It is what the two threads share.
class Exchange : public Client {
public:
    /// `patience` is how long a further piece of a request that is not HTTP may take.
    Exchange(Switchboard& switchboard, quint64 connection, std::chrono::seconds patience)
        : m_switchboard(switchboard), m_connection(connection), m_patience(patience)
    {
    }

    // On the task's thread.
    void run(Arrival arrival, std::optional<Request> request);
    void send(const QByteArray& bytes) override;
    std::optional<QByteArray> receive() override;

    // On the server's thread.
    void offer(QByteArrayView piece);
    void endOffers();
    void hangUp() { m_hangUp.request_stop(); }

private:
    Switchboard& m_switchboard;
    quint64 m_connection;
    std::chrono::seconds m_patience;
    std::stop_source m_hangUp;

    std::mutex m_mutex;
    std::unique_ptr<std::condition_variable_any> m_offered;
    QByteArray m_pieces;
    bool m_noMore = false;
};

} // namespace eyecatcher
