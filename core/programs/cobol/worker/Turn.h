#pragma once

#include "core/programs/cobol/worker/Protocol.h"

#include <cerrno>

#include <sched.h>
#include <sys/socket.h>

namespace eyecatcher::cobol::wire {

inline void passTurn(Exchange& exchange, Side to, int socket)
{
    exchange.turn = to;
    if (exchange.asleep[to].exchange(false))
        send(socket, "", 1, MSG_NOSIGNAL);
}

enum class Answer { Turn, NotYet, Died };

/// The other side usually answers within microseconds, sooner than a sleeping thread can be woken, so this
/// gives way to it a few times before it sleeps on the socket.
inline Answer awaitTurn(Exchange& exchange, Side side, int socket)
{
    for (int turn = 0; turn < 30; ++turn) {
        if (exchange.turn == side)
            return Answer::Turn;
        sched_yield();
    }
    exchange.asleep[side] = true;
    char byte = 0;
    const ssize_t count = exchange.turn == side ? 1 : recv(socket, &byte, 1, 0);
    exchange.asleep[side] = false;
    if (exchange.turn == side)
        return Answer::Turn;
    // A byte may be left from an earlier wait that ended without it.
    return count > 0 || (count < 0 && (errno == EAGAIN || errno == EINTR)) ? Answer::NotYet : Answer::Died;
}

} // namespace eyecatcher::cobol::wire
