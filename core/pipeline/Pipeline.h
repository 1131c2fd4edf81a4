#pragma once

#include "core/cics/Task.h"
#include "core/http/RequestFile.h"

namespace eyecatcher {

/// Takes the task's arrival through every stage, and completes its trace. It does not throw.
void runPipeline(Task& task, std::optional<Request> parsed);

/// What a draft's `# @link DFHWBBLI converter=X program=Y token=T mode=offset` asks for; null without one.
/// Throws InputError.
std::shared_ptr<const DirectLink> directLinkOf(const RequestDraft& draft);
/// The text of such a directive.
QString directLinkText(const DirectLink& link);

} // namespace eyecatcher
