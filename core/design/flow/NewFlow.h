#pragma once

#include "core/layout/Copybook.h"

namespace eyecatcher {

/// What a flow is made from. Whatever is left empty comes from the copybook's file name.
struct FlowOrder {
    /// The path of the copybook's file, and further folders in which COPY looks.
    QString copybook;
    QStringList includes;
    /// The 01 level to use; empty for the first.
    QString record;
    QString path;
    /// One that the workspace already has is used as it is.
    QString program;
};

/// The order with its path and its program filled in.
FlowOrder withDefaults(FlowOrder order);

struct MadeFlow {
    /// "POST /parcel"
    QString route;
    /// Relative to the workspace.
    QString requestFile;
    QStringList files;
};

/// Adds a route, a mapping, a stand-in program and a request to a workspace, whose folder may be empty or
/// not exist yet. No file is replaced. Throws InputError or ValueError, and then leaves nothing behind.
MadeFlow addFlow(const QString& folder, const FlowOrder& given);

} // namespace eyecatcher
