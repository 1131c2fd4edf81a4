#pragma once

#include "core/cics/Program.h"
#include "core/cobol/bind/Module.h"
#include "core/programs/cobol/RunCounter.h"
#include "core/programs/interface/CobolContainers.h"

#include <mutex>

namespace eyecatcher::cobol {

/// One COBOL file of a workspace.
class InterpretedProgram : public Program, public CobolContainers {
public:
    struct Bound {
        std::shared_ptr<const Module> module;
        /// Of each of the module's files.
        std::vector<ProgramSourcePtr> sources;
        /// Null when the program does not say what its COMMAREA holds.
        LayoutPtr commarea;
        QString storageLabel;
    };

    explicit InterpretedProgram(ProgramSource source, RunCounter* counter = nullptr)
        : Program(std::move(source)), m_counter(counter)
    {
    }

    void run(Task& task, Role role, Extent commarea) const override;
    LayoutPtr commareaLayout(Task& task) const override;
    bool readsUnconvertedBody() const override;

    /// Throws InputError.
    const Bound& bound(Task& task) const;
    /// The workspace's program of that name; else the file that has an ENTRY or a later program of it; else
    /// null.
    const Program* callee(Task& task, const QString& name) const;
    /// Null unless its runs are counted.
    RunCounter* counter() const { return m_counter; }

private:
    RunCounter* m_counter;
    mutable std::once_flag m_once;
    mutable Bound m_bound;
    mutable QList<Problem> m_problems;
    mutable std::once_flag m_onceAsked;
    mutable bool m_isGenerated = false;
    mutable std::mutex m_calleesMutex;
    mutable QHash<QString, const Program*> m_callees;
};

} // namespace eyecatcher::cobol
