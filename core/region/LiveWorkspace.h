#pragma once

#include "core/region/FolderWatch.h"
#include "core/region/Workspace.h"

namespace eyecatcher {

/// A workspace folder that follows what is saved in it. Safe to use from any thread.
class LiveWorkspace {
public:
    /// Throws InputError as Workspace::load does.
    explicit LiveWorkspace(const QString& folder, WhenBroken whenBroken = WhenBroken::Refuse);

    /// Reflects every save that ended before the call, at the cost of one system call when nothing changed.
    /// While the folder is broken this is the last snapshot that loaded, and `problems` says why.
    WorkspacePtr current();
    QList<Problem> problems();

private:
    void refresh();

    std::mutex m_mutex;
    FolderWatch m_watch;
    WorkspacePtr m_current;
    QList<Problem> m_problems;
};

} // namespace eyecatcher
