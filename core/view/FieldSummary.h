#pragma once

#include "core/view/RecordMap.h"

namespace eyecatcher {

/// What there is to say about one node, in plain text.
struct FieldSummary {
    /// One line: the value, with its constant or true condition names.
    QString value;
    /// Why the bytes are not valid; for an alternative or a table's element, the first such field inside it.
    QString problem;
    bool changed = false;
    /// The value before this step, when it changed.
    QString oldValue;
    QList<Mark> marks;
};

FieldSummary summarise(const RecordMap& map, int node);

struct PointerTarget {
    quint32 address = 0;
    /// -1 when the pointer has no length field.
    int length = -1;
};

/// Where a node points; the address is 0 for a null pointer and for any other kind of field.
PointerTarget pointerTarget(const RecordMap& map, int node);

} // namespace eyecatcher
