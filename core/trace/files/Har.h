#pragma once

#include "core/http/RequestFile.h"
#include "core/trace/files/TraceFile.h"

namespace eyecatcher {

/// HTTP Archive 1.2, an entry for each trace.
QByteArray toHar(const std::vector<TracePtr>& traces, Credentials credentials);

/// The HTTP requests of an archive, in order; `data:`, `ws:` and the like are left out. Throws InputError.
QList<RequestDraft> draftsFromHar(const QString& path);

} // namespace eyecatcher
