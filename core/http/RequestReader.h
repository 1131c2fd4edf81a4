#pragma once

#include "core/http/Request.h"

#include <memory>

namespace eyecatcher {

class Framing;

/// Why no more bytes will come.
enum class Silence { Closed, TimedOut };

/// Turns the bytes of a connection, cut anywhere, into requests.
class RequestReader {
public:
    /// The head must fit the 32K request block.
    static constexpr int longestHead = 32767;

    RequestReader();
    ~RequestReader();

    void feed(QByteArrayView bytes);
    /// The next request, once it is whole or refused. After a refusal there are no more.
    std::optional<Request> next(qint64 longestBody);
    /// What is left when `next` gives nothing and no more will come; nothing when no request was begun.
    std::optional<Request> finish(Silence silence);

    qsizetype buffered() const { return m_buffer.size(); }
    /// True once for a request whose client waits for 100 Continue.
    bool takeExpectation() { return std::exchange(m_expectsContinue, false); }
    /// An HTTP/1.0 body without Content-Length is being read, which only `finish` ends.
    bool awaitsSilence() const { return m_untilSilence; }

private:
    bool readHead();
    void readBody(qint64 longestBody);
    Request take(qsizetype length);

    QByteArray m_buffer;
    /// How much of the buffer has been searched for the end of the head, or given to the framing.
    qsizetype m_seen = 0;
    std::unique_ptr<Framing> m_framing;
    Request m_request;
    bool m_expectsContinue = false;
    bool m_untilSilence = false;
    bool m_refused = false;
};

/// The first request in `bytes`, with a refusal when it is not whole.
Request parseRequest(const QByteArray& bytes, qint64 longestBody, Silence silence = Silence::Closed);

} // namespace eyecatcher
