#pragma once

// What one file says by itself: nothing is copied into it, no directive is obeyed, and faults are passed
// over.

#include "core/layout/source/CopyStatement.h"

namespace eyecatcher::cobol {

Tokens writtenTokens(QStringView text, const QString& file);

std::vector<CopyStatement> copyStatementsIn(const Tokens& tokens);

} // namespace eyecatcher::cobol
