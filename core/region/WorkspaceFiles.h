#pragma once

#include <QStringList>

#include <functional>

namespace eyecatcher {

/// The files that make up a workspace: relative to it, and sorted.
struct WorkspaceFiles {
    QStringList settings;
    QStringList definitions;
    QStringList programs;
    QStringList copybooks;
    QStringList requests;
    QStringList templates;

    QStringList all() const { return settings + definitions + programs + copybooks + requests + templates; }
};

/// `entering` is told each subfolder's relative name ("" first, then "programs/") before it is read.
WorkspaceFiles listWorkspace(const QString& folder, const std::function<void(const QString&)>& entering = {});

/// Whether a file of this relative name would be listed.
bool isWorkspaceFile(const QString& relative);

/// The path of the folder's entry of that name: in this letter case, else in any, else as it would be made.
QString childPath(const QString& folder, const QString& name);

} // namespace eyecatcher
