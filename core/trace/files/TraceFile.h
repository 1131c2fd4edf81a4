#pragma once

// Traces and requests as files: our own trace file, which needs no workspace, and the HAR and curl forms
// that other tools read. Whatever leaves the program has its credentials masked unless the caller keeps them.

#include "core/trace/Trace.h"

namespace eyecatcher {

enum class Credentials { Mask, Keep };

/// Writes a .ectrace file, atomically. Throws InputError.
void saveTraces(const QString& path, const std::vector<TracePtr>& traces, Credentials credentials);

/// The traces get new ids and Origin::File. A fork whose parent is not in the file has none.
/// Throws InputError, with the cause, for a file that is damaged, cut short or of a newer version.
std::vector<TracePtr> loadTraces(const QString& path);

} // namespace eyecatcher
