#pragma once

#include "core/http/Headers.h"

#include <memory>

namespace eyecatcher {

/// Finds the parts and the end of one HTTP/1 message. This is the only user of Boost.Beast.
class Framing {
public:
    enum class Kind { Request, Response };

    struct Message {
        QByteArray method;
        QByteArray target;
        int status = 0;
        QByteArray reason;
        bool http11 = true;
        Headers headers;
        Headers trailers;
        QByteArray body;
    };

    enum class Fault {
        None,
        Method,
        Target,
        Version,
        LineEnd,
        Header,
        ContentLength,
        TransferEncoding,
        Chunk
    };

    explicit Framing(Kind kind);
    ~Framing();
    Framing(const Framing&) = delete;
    Framing& operator=(const Framing&) = delete;

    /// `head` must be whole, up to and including its empty line.
    void putHead(QByteArrayView head);
    /// Returns how many bytes were used; offer the rest again when there are more.
    qsizetype putBody(QByteArrayView bytes);

    Fault fault() const;
    bool isDone() const;
    /// The Content-Length, or the sum of the chunk sizes so far.
    quint64 announcedLength() const;
    Message& message();

    class Parser;

private:
    std::unique_ptr<Parser> m_parser;
};

} // namespace eyecatcher
