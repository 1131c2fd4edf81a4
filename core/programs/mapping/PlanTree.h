#pragma once

// How Plan::compile builds its trees. These throw ValueError, to which the caller adds the row's line.

#include "core/programs/mapping/Plan.h"

namespace eyecatcher {

enum class Side { Request, Response };

/// The node for a row's field: a value, or a group or a table by its COBOL names.
PlanNode nodeForRow(const Plan& plan, const Binding& row, const RowReference& reference, Side side);

/// Puts a row's node at its JSON path, making the objects and arrays on the way.
void bindJson(const Plan& plan, std::optional<PlanNode>& root, const Binding& row, Side side);

/// An HTML template. Throws InputError, with the line in `file`.
PlanNode compilePage(const Plan& plan, const QString& text, const QString& file);

} // namespace eyecatcher
