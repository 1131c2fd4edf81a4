#pragma once

#include "core/view/RecordMap.h"

namespace eyecatcher {

enum class SearchKind { Text, Bytes, FieldName };

struct SearchHit {
    ByteRange range;
    /// The field, when one was looked for; otherwise -1.
    int node = -1;
};

/// The next hit after `from`, or the one before it, going round the end. Text is matched in the subject's
/// code page; case is ignored in names and in single-byte pages. Throws ValueError when there is none.
SearchHit search(const RecordMap& map, SearchKind kind, const QString& query, const SearchHit& from,
                 bool backward = false);

/// Resolves a decimal offset ("24"), a hex one ("0x18", "X'18'"), a distance from `current` ("+4", "-0x10"),
/// an address inside the bytes, or a field. Throws ValueError.
SearchHit resolvePlace(const RecordMap& map, const QString& typed, int current);

} // namespace eyecatcher
