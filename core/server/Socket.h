#pragma once

#include <QByteArrayView>

#include <sys/socket.h>
#include <unistd.h>

namespace eyecatcher {

/// An accepted descriptor. A task's thread may be writing to it as its connection ends, so it is shared, and
/// its number is never that of another connection meanwhile.
class Socket {
public:
    explicit Socket(int descriptor) : m_descriptor(descriptor) {}
    ~Socket() { close(m_descriptor); }
    Socket(const Socket&) = delete;
    Socket& operator=(const Socket&) = delete;

    int descriptor() const { return m_descriptor; }
    /// Never waits. Returns how many bytes left, or -1 with `errno`.
    qsizetype send(QByteArrayView bytes) const
    {
        return ::send(m_descriptor, bytes.data(), bytes.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
    }

private:
    int m_descriptor;
};

} // namespace eyecatcher
