#pragma once

#include "core/http/Framing.h"
#include "core/http/Request.h"

namespace eyecatcher {

/// Fills in the request from its whole `head`, and applies the rules of RFC 9112 that decide where it ends
/// and whom it is for. A request that breaks one gets a refusal.
void readRequestHead(Request& request, Framing& framing);

/// Marks the method and the path of a head that may be broken, so that it can still be listed.
void markRequestLine(Request& request);

} // namespace eyecatcher
