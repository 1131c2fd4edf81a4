#pragma once

// A response that a program builds by hand: a 4-byte length that counts itself, then the status line, the
// headers and an empty line in the region's code page, then the body.

#include "core/http/Response.h"
#include "core/storage/Journal.h"

namespace eyecatcher {

class Task;

/// The status line and headers as storage holds them. Throws ValueError for a name that no header can have.
QByteArray storedHead(Task& task, const Response& response);

/// A new area, the running program's own, with the length word and then `content`.
Extent obtainResponseBuffer(Task& task, const QByteArray& content);

/// The content of the buffer at an address. Nothing, and a finding, when its length word cannot be right.
std::optional<Extent> responseContent(Task& task, Address buffer, const QString& builder);

/// Splits such content, leaving the body as it is stored. Throws ValueError when it is not an HTTP response.
Response readStoredResponse(Task& task, Extent content);

} // namespace eyecatcher
