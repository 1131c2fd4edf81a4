#pragma once

#include "core/programs/mapping/Decoding.h"

namespace eyecatcher {

class Record;
class Task;

/// The request that a Decode list points at. Throws MappingRefusal when it did not fit its block.
MappedRequest storedRequest(Task& task, const Record& list, const Plan& plan);

} // namespace eyecatcher
