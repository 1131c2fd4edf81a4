#pragma once

#include <QString>

namespace eyecatcher {

/// JSON or XML with a line for each member, indented; other text as it is. Only white space changes, so
/// numbers keep their digits and keys their order.
QString prettyText(const QString& text);

} // namespace eyecatcher
