#pragma once

#include "core/view/RecordMap.h"

namespace eyecatcher {

/// A node as JSON: an object for a group, in declaration order, an array for each table and a string for each
/// value, so that no decimal passes through a double. FILLER and alternatives not in use are left out.
QString nodeToJson(const RecordMap& map, int node);

/// The node's bytes once the members of `json` are stored in them; other fields keep theirs. Throws
/// ValueError.
QByteArray nodeFromJson(const RecordMap& map, int node, const QString& json);

} // namespace eyecatcher
