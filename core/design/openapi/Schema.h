#pragma once

#include "core/programs/mapping/JsonTree.h"
#include "core/programs/mapping/PlanTree.h"

namespace eyecatcher {

/// The OpenAPI 3.0 schema of what a node reads or writes.
JsonTree schemaOf(const Plan& plan, const PlanNode& node, Side side);

/// Whether a request must have the node, whatever else it has.
bool isAlwaysRequired(const PlanNode& node);

} // namespace eyecatcher
