#include "tests/support/TestClient.h"

#include <array>
#include <cerrno>

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <unistd.h>

namespace eyecatcher::test {

TestClient::TestClient(quint16 port, bool ipv6)
    : m_descriptor(socket(ipv6 ? AF_INET6 : AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0))
{
    const timeval patience{20, 0};
    const int on = 1;
    setsockopt(m_descriptor, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    setsockopt(m_descriptor, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
    setsockopt(m_descriptor, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    const auto connectTo = [this](const auto& address) {
        if (connect(m_descriptor, reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0)
            close();
    };
    if (ipv6)
        connectTo(
            sockaddr_in6{.sin6_family = AF_INET6, .sin6_port = htons(port), .sin6_addr = in6addr_loopback});
    else
        connectTo(sockaddr_in{AF_INET, htons(port), {htonl(INADDR_LOOPBACK)}});
}

void TestClient::send(const QByteArray& bytes) const
{
    ::send(m_descriptor, bytes.constData(), bytes.size(), MSG_NOSIGNAL);
}

void TestClient::finishSending() const
{
    shutdown(m_descriptor, SHUT_WR);
}

void TestClient::close()
{
    if (m_descriptor >= 0)
        ::close(std::exchange(m_descriptor, -1));
}

void TestClient::vanish()
{
    const linger atOnce{1, 0};
    setsockopt(m_descriptor, SOL_SOCKET, SO_LINGER, &atOnce, sizeof atOnce);
    close();
}

bool TestClient::receive()
{
    std::array<char, 16384> buffer{};
    const ssize_t count = recv(m_descriptor, buffer.data(), buffer.size(), 0);
    if (count < 0 && errno == EINTR)
        return true;
    m_ended = count == 0 || (count < 0 && errno == ECONNRESET);
    m_received.append(buffer.data(), std::max<ssize_t>(count, 0));
    return count > 0;
}

QByteArray TestClient::take(qsizetype length)
{
    while (m_received.size() < length && receive()) {
    }
    QByteArray taken = m_received.left(length);
    m_received.remove(0, taken.size());
    return taken;
}

QByteArray TestClient::readThrough(const QByteArray& end)
{
    while (!m_received.contains(end) && receive()) {
    }
    return take(m_received.contains(end) ? m_received.indexOf(end) + end.size() : m_received.size());
}

QByteArray TestClient::readToEnd()
{
    return take(std::numeric_limits<int>::max());
}

Response TestClient::readResponse()
{
    Response response = parseResponse(readThrough("\r\n\r\n")).value_or(Response{.status = 0});
    response.body = take(headerValue(response.headers, "Content-Length").toInt());
    return response;
}

Response TestClient::get(const QByteArray& path, const QByteArray& headers)
{
    send(getRequest(path, headers));
    return readResponse();
}

QByteArray getRequest(const QByteArray& path, const QByteArray& headers)
{
    return "GET " + path + " HTTP/1.1\r\nHost: localhost\r\n" + headers + "\r\n";
}

} // namespace eyecatcher::test
