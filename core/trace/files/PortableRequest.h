#pragma once

#include "core/http/RequestFile.h"
#include "core/trace/Arrival.h"

namespace eyecatcher {

/// A request as other tools hold it: a URL in place of a connection, and a body without its framing.
struct PortableRequest {
    QByteArray method = "GET";
    QByteArray url;
    bool http11 = true;
    Headers headers;
    QByteArray body;
    /// The exact bytes of what is not a well-formed HTTP request. The URL then gives only the port.
    std::optional<QByteArray> raw;

    /// The URL names the address that took the request, whatever its Host header says.
    static PortableRequest of(const Arrival& arrival);
    /// Throws ValueError when the parts cannot make a request.
    RequestDraft toDraft() const;
};

/// Whether bytes can be held as text in JSON or in a command without loss.
bool isPlainUtf8(const QByteArray& bytes);

} // namespace eyecatcher
