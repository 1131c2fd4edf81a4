#pragma once

#include "core/layout/Codec.h"

namespace eyecatcher {

struct Inspection {
    QString type;
    Reading reading;
};

/// The bytes read as each type. A type that cannot have their length is listed too, with that as its problem.
QList<Inspection> inspect(QByteArrayView bytes, const CodePage& codePage);

} // namespace eyecatcher
