#pragma once

#include "core/http/Response.h"

#include <QString>

namespace eyecatcher::test {

/// A blocking client on loopback that sends exactly what it is given. No call waits longer than 20 s.
class TestClient {
public:
    explicit TestClient(quint16 port, bool ipv6 = false);
    ~TestClient() { close(); }
    TestClient(const TestClient&) = delete;
    TestClient& operator=(const TestClient&) = delete;

    bool isConnected() const { return m_descriptor >= 0; }
    void send(const QByteArray& bytes) const;
    /// Closes only the sending side.
    void finishSending() const;
    void close();
    /// Closes with a reset, as a client that crashed does.
    void vanish();

    /// The bytes up to and including `end`; what there was, when the connection ends first.
    QByteArray readThrough(const QByteArray& end);
    QByteArray readToEnd();
    /// The next response, which must have a Content-Length or no body. Its status is 0 when none came.
    Response readResponse();
    Response get(const QByteArray& path, const QByteArray& headers = {});
    /// Whether the server closes the connection without sending more.
    bool isClosedByServer() { return readToEnd().isEmpty() && m_ended; }

private:
    bool receive();
    QByteArray take(qsizetype length);

    int m_descriptor;
    QByteArray m_received;
    bool m_ended = false;
};

QByteArray getRequest(const QByteArray& path, const QByteArray& headers = {});

} // namespace eyecatcher::test
