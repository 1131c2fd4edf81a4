#pragma once

#include "core/trace/Trace.h"

namespace eyecatcher {

/// A copy in which each character of a credential is `*`, wherever the trace holds it: in the messages, in
/// storage at every step and in every code page of the trace, and in its texts. No length or offset changes.
TracePtr withoutCredentials(const Trace& trace);
/// A credential that any of them names is masked in all of them.
std::vector<TracePtr> withoutCredentials(const std::vector<TracePtr>& traces);
Arrival withoutCredentials(const Arrival& arrival);

} // namespace eyecatcher
