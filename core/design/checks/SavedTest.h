#pragma once

#include "core/http/RequestFile.h"
#include "core/region/Definitions.h"
#include "core/trace/Trace.h"

namespace eyecatcher {

/// The request that would arrive as the trace's did.
RequestDraft requestOf(const Trace& trace, const Definitions& definitions);

/// The texts of `@expect` lines that are true of the exchange, and that pin down its outcome.
QStringList checksFor(const Trace& trace);

} // namespace eyecatcher
