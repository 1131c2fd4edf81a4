#pragma once

#include "core/layout/Occurrence.h"

#include <QJsonArray>
#include <QJsonObject>

namespace eyecatcher {

/// The `fields` of `layout --json`: flat, in declaration order, each table once.
QJsonArray fieldsToJson(const Layout& layout);

/// The same with data: every occurrence, each with its value.
QJsonArray fieldsToJson(const RecordData& record);

/// Everything about a layout, for files that must open without the copybook.
QJsonObject saveLayout(const Layout& layout);

/// The reverse of `saveLayout`. Throws ValueError when the JSON does not describe a sound layout.
LayoutPtr loadLayout(const QJsonObject& json);

} // namespace eyecatcher
