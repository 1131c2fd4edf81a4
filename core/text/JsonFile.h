#pragma once

#include <QJsonObject>
#include <QString>

namespace eyecatcher {

/// Parses text that must hold one JSON object. Throws InputError with the line and column.
QJsonObject parseJsonObject(const QString& text, const QString& file);

} // namespace eyecatcher
