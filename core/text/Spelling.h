#pragma once

#include <QStringList>

namespace eyecatcher {

/// The candidate that `name` is most likely a slip for, ignoring case; empty when none is near.
QString nearestName(const QString& name, const QStringList& candidates);

/// " Did you mean X?", or nothing.
QString suggestion(const QString& name, const QStringList& candidates);

} // namespace eyecatcher
