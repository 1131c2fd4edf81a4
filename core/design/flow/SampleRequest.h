#pragma once

#include "core/http/RequestFile.h"
#include "core/programs/mapping/Plan.h"

namespace eyecatcher {

/// A request with made-up values that fit their fields. It goes to `path` unless the mapping has its own.
/// Its checks hold for a flow that answers with the JSON that it was sent.
RequestDraft sampleRequest(const Plan& plan, const QString& path);

} // namespace eyecatcher
