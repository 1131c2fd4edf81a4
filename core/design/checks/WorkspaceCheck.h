#pragma once

#include "core/text/InputError.h"

namespace eyecatcher {

/// What is wrong with a workspace as it is saved, found without running any of it, in the order of its files.
/// Throws InputError only when the folder is not a workspace.
QList<Problem> checkWorkspace(const QString& folder);

} // namespace eyecatcher
