#pragma once

#include "core/programs/cobol/translate/Translation.h"

namespace eyecatcher::cobol {

/// The path of cobc; empty when GnuCOBOL is not installed.
QString compilerPath();
/// What to tell the user then.
QString compilerAdvice();

/// The path of the translation's module, which is compiled unless it is in the cache. The cache is the user's
/// own and never the workspace's, so no binary that came with a workspace is ever loaded. Throws InputError.
QString compile(const Translation& translation);

/// What the compiler finds wrong, at the user's own lines, without making a module.
QList<Problem> compilerErrors(const Translation& translation);

} // namespace eyecatcher::cobol
