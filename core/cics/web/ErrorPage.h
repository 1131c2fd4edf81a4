#pragma once

#include "core/http/Response.h"

namespace eyecatcher {

/// An HTML page for a status. `message` is plain text. The page is ASCII alone, and free of the characters
/// that differ between EBCDIC pages, so it survives any conversion.
Response errorPage(int status, const QString& message);

} // namespace eyecatcher
