#include "app/CommandLine.h"

#include "core/region/Examples.h"

namespace eyecatcher::cli {
namespace {

int makeWorkspace(const QCommandLineParser& parser)
{
    const QString folder = parser.positionalArguments()[0];
    copyExample(parser.isSet("example") ? parser.value("example") : "tour", folder);
    print("Made " + folder + ". Open it with: eyecatcher " + folder);
    return exitDone;
}

} // namespace

Subcommand newCommand()
{
    return {"new",
            "FOLDER",
            "Makes a workspace",
            {{"example", "Copy an example: " + exampleNames().join(", ") + "; tour unless given", "NAME"}},
            makeWorkspace};
}

} // namespace eyecatcher::cli
