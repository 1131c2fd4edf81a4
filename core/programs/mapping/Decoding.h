#pragma once

#include "core/http/Headers.h"
#include "core/programs/mapping/Image.h"

namespace eyecatcher {

/// A request as the client meant it. A plan is given only the parts that it reads.
struct MappedRequest {
    /// Empty when the request is not HTTP.
    QByteArray method;
    /// Both are still escaped.
    QByteArray path;
    QByteArray query;
    Headers headers;
    QByteArray body;
    /// Of the body. Null means UTF-8, or for a form that is not valid UTF-8, Latin-1.
    const CodePage* charset = nullptr;
};

/// The COMMAREA for a request. Throws MappingRefusal.
Image decodeRequest(const Plan& plan, MappedRequest request, bool notesLines = false);

} // namespace eyecatcher
