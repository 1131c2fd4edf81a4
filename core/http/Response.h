#pragma once

#include "core/http/Headers.h"

#include <optional>

namespace eyecatcher {

class CodePage;

struct Response {
    bool http11 = true;
    int status = 200;
    QByteArray reason;
    Headers headers;
    /// With any chunks joined.
    QByteArray body;
    Headers trailers;

    /// The status line, the headers and the empty line. An empty reason becomes the usual one, and a line
    /// break in any part becomes a blank, so that no value can start a header of its own.
    QByteArray head() const;
};

/// The usual words for a status: "Not Found". "Unknown" for a status that has none.
QByteArray reasonPhrase(int status);

/// False for 1xx, 204, 205 and 304.
bool mayHaveBody(int status);

/// `Name: value` lines, made safe as in Response::head.
QByteArray headerLines(const Headers& headers);

/// The final response in what a client received. Nothing when that is not HTTP.
std::optional<Response> parseResponse(const QByteArray& bytes);

/// The character set that Content-Type names; null when it names none, or an unknown one.
const CodePage* declaredCharset(const Headers& headers);

/// A body as a client would show it: by its declared character set, else as UTF-8 if valid, else as Latin-1.
QString bodyText(const Headers& headers, const QByteArray& body);

/// "Sun, 06 Nov 1994 08:49:37 GMT", from seconds since 1970, and back.
QByteArray httpDate(qint64 seconds);
std::optional<qint64> parseHttpDate(const QByteArray& text);

} // namespace eyecatcher
