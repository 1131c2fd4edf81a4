#pragma once

#include "core/http/Headers.h"

#include <optional>

namespace eyecatcher {

/// A part of a request's head, counted from the start of the request line.
struct Span {
    int offset = 0;
    int length = 0;

    int end() const { return offset + length; }
};

/// Why a request cannot be taken.
struct Refusal {
    enum class Kind { Malformed, BareLineFeed, HeadTooLong, BodyTooLong, Unsupported, TimedOut };

    Kind kind = Kind::Malformed;
    int status = 400;
    QString cause;
    /// For BodyTooLong: the size that was announced or reached.
    qint64 size = 0;
};

struct Request {
    /// Exactly what arrived.
    QByteArray raw;
    /// The request line, the headers and the empty line.
    QByteArray head;

    Span method;
    Span path;
    /// Without its `?`. The offset is 0 when there is no `?`.
    Span query;
    Span version;
    /// From an absolute URI, else from the Host header; without the port.
    Span host;
    /// From the first header to the end of the empty line.
    Span headerBlock;

    bool http11 = true;
    Headers headers;
    Headers trailers;
    /// With any chunks joined.
    QByteArray body;
    /// The Content-Length header as a number, or 0.
    qint64 contentLength = 0;

    /// When set, the rest holds as much as was understood, and nothing more can be read from the connection.
    std::optional<Refusal> refusal;

    QByteArrayView part(Span span) const { return QByteArrayView(head).sliced(span.offset, span.length); }
    bool methodIs(QByteArrayView name) const { return part(method) == name; }
    /// Whether the client wants the connection kept open.
    bool keepAlive() const
    {
        return !headerLists(headers, "Connection", "close") &&
               (http11 || headerLists(headers, "Connection", "keep-alive"));
    }
};

} // namespace eyecatcher
