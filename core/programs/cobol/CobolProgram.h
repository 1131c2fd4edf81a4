#pragma once

// COBOL programs. translate/ makes plain COBOL of one and Compiler.h has GnuCOBOL compile that. run/ runs it
// in a pooled process (worker/) on a mirror of the task's storage, and carries out its commands.

#include "core/cics/Program.h"
#include "core/region/Workspace.h"

namespace eyecatcher {

/// It is translated and compiled when it is first wanted.
std::shared_ptr<const Program> makeCobolProgram(const ProgramFile& file);

/// The errors of the translator, else those of the compiler, with whatever may not work as on a mainframe.
/// It runs none of the program's code.
QList<Problem> checkCobol(const ProgramFile& file, const Workspace& workspace);

/// Compiles ahead of the first request, and returns what keeps the program from running.
QList<Problem> precompileCobol(const ProgramFile& file, const Workspace& workspace);

/// COBOL is native code. It runs unless its workspace's folder has been held back here, as the window does
/// until the user trusts the folder.
void holdBackCobol(const QString& folder, bool held);

} // namespace eyecatcher
