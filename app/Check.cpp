#include "app/CommandLine.h"

#include "core/design/checks/WorkspaceCheck.h"

namespace eyecatcher::cli {
namespace {

int runCheck(const QCommandLineParser& parser)
{
    const QList<Problem> problems = checkWorkspace(parser.positionalArguments()[0]);
    for (const Problem& problem : problems)
        complain(problem.toString());
    print(problems.isEmpty() ? u"No problems found."_s : u"Problems found: %1."_s.arg(problems.size()));
    return problems.isEmpty() ? exitDone : exitFailed;
}

} // namespace

Subcommand checkCommand()
{
    return {"check",
            "WORKSPACE",
            "Finds missing programs, shadowed maps and broken files, without running anything",
            {},
            runCheck};
}

} // namespace eyecatcher::cli
