#pragma once

#include "core/cics/Program.h"
#include "core/programs/mapping/Plan.h"
#include "core/region/Workspace.h"

namespace eyecatcher {

/// Throws InputError.
Plan compileMapping(const ProgramFile& file, const Workspace& workspace);

/// All that is wrong with a mapping, without running it.
QList<Problem> checkMapping(const ProgramFile& file, const Workspace& workspace);

/// A mapping as a converter.
class MappingProgram : public Program {
public:
    MappingProgram(ProgramSource source, Plan plan) : Program(std::move(source)), m_plan(std::move(plan)) {}

    void run(Task& task, Role role, Extent commarea) const override;
    bool readsUnconvertedBody() const override { return true; }

private:
    Plan m_plan;
};

} // namespace eyecatcher
