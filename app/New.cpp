#include "app/CommandLine.h"

#include "core/design/flow/NewFlow.h"
#include "core/region/Examples.h"
#include "core/region/Workspace.h"

#include <QDir>

namespace eyecatcher::cli {
namespace {

void makeFlow(const QString& folder, const QCommandLineParser& parser)
{
    if (parser.isSet("example"))
        throw UsageError("give --example or --copybook, not both");
    const QFileInfo copybook(parser.value("copybook"));
    const auto isOther = [&](const QFileInfo& file) { return file != copybook; };
    const QFileInfoList held = QDir(folder).entryInfoList(QDir::AllEntries | QDir::NoDotAndDotDot);
    if (!QFileInfo::exists(settingsPath(folder)) && std::ranges::any_of(held, isOther))
        throw InputError({folder}, "this folder is not empty; name a workspace, or a new or an empty folder");
    const MadeFlow flow = addFlow(folder, {.copybook = parser.value("copybook"),
                                           .includes = parser.values("include"),
                                           .record = parser.value("record"),
                                           .path = parser.value("path"),
                                           .program = parser.value("program")});
    print("Made " + flow.route + " in " + folder + ":\n  " + flow.files.join("\n  "));
    print("Open it with: eyecatcher " + folder);
}

int makeWorkspace(const QCommandLineParser& parser)
{
    const QString folder = parser.positionalArguments()[0];
    if (parser.isSet("copybook")) {
        makeFlow(folder, parser);
        return exitDone;
    }
    for (const char* option : {"record", "path", "program", "include"}) {
        if (parser.isSet(option))
            throw UsageError(u"--%1 needs --copybook"_s.arg(option));
    }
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
            {{"example", "Copy an example: " + exampleNames().join(", ") + "; tour unless given", "NAME"},
             {"copybook", "Make a JSON flow for this COMMAREA; FOLDER may be a workspace already", "FILE"},
             {"record", "The copybook's 01 level; the first unless given", "NAME"},
             {"path", "The flow's path; the copybook's name in lower case unless given", "PATH"},
             {"program", "The flow's program; the copybook's name unless given", "NAME"},
             {"include", "Also look here for COPY members", "FOLDER"}},
            makeWorkspace};
}

} // namespace eyecatcher::cli
