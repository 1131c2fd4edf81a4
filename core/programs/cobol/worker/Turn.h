#pragma once

#include <cerrno>

#include <sched.h>
#include <sys/socket.h>

namespace eyecatcher::cobol::wire {

/// As `recv` of one byte. The other side usually answers within microseconds, sooner than a sleeping thread
/// can be woken, so this gives way to it a few times before it blocks.
inline ssize_t receiveTurn(int socket, char& byte)
{
    for (int turn = 0; turn < 30; ++turn) {
        sched_yield();
        if (const ssize_t count = recv(socket, &byte, 1, MSG_DONTWAIT); count >= 0 || errno != EAGAIN)
            return count;
    }
    return recv(socket, &byte, 1, 0);
}

} // namespace eyecatcher::cobol::wire
