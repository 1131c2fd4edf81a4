#pragma once

#include <QStringList>

namespace eyecatcher {

/// The example workspaces that are built into the program, sorted.
QStringList exampleNames();

/// Writes an example into a folder that is empty or does not exist yet, with a .gitignore for .eyecatcher/.
/// Throws InputError, and then leaves no part of the example behind.
void copyExample(const QString& name, const QString& folder);

/// The same for any folder of files.
void copyWorkspace(const QString& source, const QString& folder);

} // namespace eyecatcher
