#pragma once

#include <QString>

namespace eyecatcher {

// u"text"_s and "bytes"_ba allocate nothing, which matters in code that runs for every request.
using namespace Qt::StringLiterals;

} // namespace eyecatcher
