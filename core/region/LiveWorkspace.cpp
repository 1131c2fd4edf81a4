#include "core/region/LiveWorkspace.h"

namespace eyecatcher {

LiveWorkspace::LiveWorkspace(const QString& folder) : m_watch(folder), m_current(Workspace::load(folder)) {}

WorkspacePtr LiveWorkspace::current()
{
    const std::scoped_lock lock(m_mutex);
    refresh();
    return m_current;
}

QList<Problem> LiveWorkspace::problems()
{
    const std::scoped_lock lock(m_mutex);
    refresh();
    return m_problems;
}

void LiveWorkspace::refresh()
{
    if (!m_watch.changed())
        return;
    try {
        m_current = Workspace::load(m_current->folder());
        m_problems.clear();
    } catch (const InputError& error) {
        m_problems = error.problems();
    }
}

} // namespace eyecatcher
