#pragma once

#include "core/cics/Task.h"
#include "core/programs/cobol/run/Worker.h"
#include "core/programs/cobol/translate/Translation.h"

namespace eyecatcher::cobol {

/// A worker's copy of a task's storage. Whatever the program changes there comes back through the task's own
/// checked and journalled writes.
class Mirror {
public:
    Mirror(Task& task, const Translation& translation, Worker& worker)
        : m_task(task), m_translation(translation), m_worker(worker)
    {
    }
    /// Leaves zeros for the next task.
    ~Mirror();
    Mirror(const Mirror&) = delete;
    Mirror& operator=(const Mirror&) = delete;

    void copyIn();
    /// Changes that the worker could not put down to a statement get `line`. Throws Abend for an overrun.
    void copyOut(int line);

private:
    char* at(Address address) { return m_worker.mirror() + (address - wire::mirrorAddress); }
    void apply(wire::Write write);
    void takeChanges(Extent extent, int line);

    Task& m_task;
    const Translation& m_translation;
    Worker& m_worker;
    /// The journal's areas that are in the mirror, and how many of all have been looked at.
    std::vector<std::size_t> m_areas;
    std::size_t m_seen = 0;
    std::uint32_t m_reach = 0;
};

} // namespace eyecatcher::cobol
