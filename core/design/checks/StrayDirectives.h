#pragma once

#include "core/http/RequestFile.h"

namespace eyecatcher {

/// The `# @word` lines that belong to no request. Each of `words` is a regular expression, and the message
/// calls such a line a `kind`.
QList<Problem> strayDirectives(const RequestFile& file, const QStringList& words, const QString& kind);

} // namespace eyecatcher
