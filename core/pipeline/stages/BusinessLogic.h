#pragma once

#include "core/pipeline/stages/Outcome.h"

namespace eyecatcher {

/// What the business logic interface knows beyond what it leaves in its list.
struct BusinessLogicResult {
    std::optional<Failure> failure;
    /// The application that ran last, or was to run.
    QString program;
    qint64 converterResponse = 0;
    qint64 converterReason = 0;
};

/// Who calls matters because IBM's table for HTTP replies and its table for direct calls disagree.
enum class Caller { Alias, Program };

/// DFHWBBLI: runs Decode, the application and Encode, as the list in `commarea` says, and leaves the response
/// in that list. Throws Abend AWBB for a malformed list and AWBE for a buffer that may not be replaced.
/// `lost` is how much of the request did not fit its block.
BusinessLogicResult runBusinessLogic(Task& task, Extent commarea, Caller caller, qint64 lost = 0);

/// The same as a program that can be LINKed to.
void linkedBusinessLogic(Task& task, Extent commarea);

} // namespace eyecatcher
