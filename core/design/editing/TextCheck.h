#pragma once

#include "core/region/Workspace.h"

namespace eyecatcher {

struct TextCheck {
    /// A problem may lie in another file, such as a copybook that this one copies.
    QList<Problem> problems;
    /// Of a sound copybook.
    std::vector<LayoutPtr> records;
};

/// What would be wrong if `text` were saved as `file`, which is relative to the workspace. It runs none of
/// the user's code and changes no file, but may be slow.
TextCheck checkText(const Workspace& workspace, const QString& file, const QString& text);

} // namespace eyecatcher
