#pragma once

#include "core/design/csd/DesignEdit.h"
#include "core/text/InputError.h"

namespace eyecatcher {

class Workspace;

/// Where the workspace's programs have this program's name in quotes, as an analyzer or a LINK does.
QList<Location> quotesOf(const Workspace& workspace, const QString& program);

/// Renames its files, its PROGRAM-ID, its "commareas" entry and each definition's reference to it, and with
/// `quotesToo` what `quotesOf` lists. Throws ValueError or InputError.
DesignEdit renameProgram(const Workspace& workspace, const QString& name, const QString& newName,
                         bool quotesToo);

/// Removes the file that is in use. What refers to the program stays.
DesignEdit deleteProgram(const Workspace& workspace, const QString& name);

} // namespace eyecatcher
