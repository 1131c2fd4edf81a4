#pragma once

#include "core/layout/Layout.h"

namespace eyecatcher {

/// The first reason why these fields cannot make a Layout, at the place where the field was declared.
/// Fields that pass can be placed over any bytes, read and written safely.
std::optional<Problem> findUnsoundness(const std::vector<Field>& fields);

} // namespace eyecatcher
