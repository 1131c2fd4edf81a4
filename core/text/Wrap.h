#pragma once

#include <QStringList>

namespace eyecatcher {

/// Prose as lines of at most `room` characters, broken at blanks, and within a word that is longer than a
/// line.
QStringList wrapped(const QString& prose, qsizetype room);

} // namespace eyecatcher
