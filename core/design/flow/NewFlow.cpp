#include "core/design/flow/NewFlow.h"

#include "core/design/flow/Expose.h"
#include "core/design/flow/FlowParts.h"
#include "core/design/flow/SampleRequest.h"
#include "core/layout/source/AsWritten.h"
#include "core/layout/source/Source.h"
#include "core/pipeline/Region.h"
#include "core/text/Escape.h"

#include <QDir>

namespace eyecatcher {
namespace {

const char* const standInScript = R"(// Stands in for the real %1, and returns its COMMAREA as it came.
// While this file exists it hides any COBOL program named %1. Delete it when you add the real one.
function main(commarea, cics) {
    // commarea.record() has a property for each field of %2.
}
)";

/// A copybook is given an extension by which the workspace lists it.
void copyMembers(const QStringList& paths, NewFiles& files, const QString& copybook = {})
{
    static const QStringList listed{"cpy", "copy", "cpb", "cbl", "cob"};
    for (const QString& path : paths) {
        const QFileInfo file(path);
        // A member that Eyecatcher supplies, such as SQLCA, has a name and no file.
        if (!file.isAbsolute())
            continue;
        const bool renamed = path == copybook && !listed.contains(file.suffix(), Qt::CaseInsensitive);
        files.share("copybooks/" + (renamed ? file.completeBaseName() + ".cpy" : file.fileName()),
                    readFile(path));
    }
}

QStringList includeFolders(const FlowOrder& order)
{
    QStringList folders;
    for (const QString& folder : order.includes)
        folders << QDir(folder).absolutePath();
    return folders;
}

/// Brings a program into the workspace with its members, unless it is there already.
void copyProgram(const Workspace& workspace, const FlowOrder& order, NewFiles& files)
{
    const QString path = QFileInfo(order.copybook).absoluteFilePath();
    const ProgramFile* known = workspace.program(order.program);
    const QString held = !known ? QString() : known->kind == ProgramKind::Cobol ? known->file : known->hides;
    if (held.isEmpty()) {
        files.share("programs/" + order.program + ".cbl", readFile(path));
    } else if (readFile(workspace.pathOf(held)) != readFile(path)) {
        throw InputError({workspace.pathOf(held)},
                         "the workspace already has a different program of this name; choose another name");
    }
    const QString text = readTextFile(path, workspace.settings().codePage).text;
    CopybookOptions options = workspace.copybookOptions();
    QList<Problem> problems;
    if (!held.isEmpty()) {
        cobol::readSourceTolerantly(text, workspace.pathOf(held), options, problems);
        if (problems.isEmpty())
            return;
    }
    options.folders = includeFolders(order) + options.folders;
    // A member that the declarations need and that is missing would leave a hole in the layout.
    cobol::readSource(text, path, options, cobol::Extent::Declarations);
    QStringList members = cobol::readSourceTolerantly(text, path, options, problems).files.mid(1);
    members.removeIf([&](const QString& member) {
        return workspace.copybookFiles().contains(workspace.relative(member));
    });
    copyMembers(members, files);
}

MadeFlow addProgramFlow(const Workspace& before, const FlowOrder& order, NewFiles& files)
{
    copyProgram(before, order, files);
    const WorkspacePtr workspace = Workspace::load(before.folder());
    return writeExposure(files, *workspace, studyProgram(*workspace, order.program, order.record),
                         order.path);
}

MadeFlow addCopybookFlow(const Workspace& before, const FlowOrder& order, NewFiles& files)
{
    const Copybook book =
        readCopybook(QFileInfo(order.copybook).absoluteFilePath(),
                     {.folders = includeFolders(order), .ebcdic = before.settings().codePage});
    copyMembers(book.files, files, book.files.front());
    const QString copybook = QFileInfo(book.files.front()).completeBaseName().toUpper() +
                             (order.record.isEmpty() ? QString() : '.' + order.record);

    // From here on the copy is read, as the flow will read it.
    const WorkspacePtr workspace = Workspace::load(before.folder());
    Mapping mapping{.file = order.copybook, .copybook = {copybook}, .methods = {"POST"}};
    mapping.request = mapping.response = rowsOfRecord(*workspace->record(copybook));
    RequestDraft request = sampleRequest(Plan::compile(mapping, *workspace), order.path);
    request.name = "Send " + copybook;

    const ProgramFile* program = workspace->program(order.program);
    if (program && program->kind == ProgramKind::Mapping)
        throw ValueError(order.program +
                         " is a mapping, not an application; choose another name for the program");
    // What an existing program answers is not known.
    if (program || Region::builtinNames().contains(order.program))
        request.directives.resize(1);
    else
        files.add("programs/" + order.program + ".js",
                  QString(standInScript).arg(order.program, printable(copybook)));
    MadeFlow flow = writeRoute(files, *workspace, order, mapping, request);
    flow.assumptions = book.assumptions;

    if (!workspace->settings().commareas.contains(order.program)) {
        updateSettings(before.folder(), [&](QJsonObject& json) {
            QJsonObject commareas = json["commareas"].toObject();
            commareas[order.program] = copybook;
            json["commareas"] = commareas;
        });
    }
    return flow;
}

} // namespace

bool isProgramSource(const QString& path, const CodePage* ebcdic)
{
    return std::ranges::any_of(cobol::writtenTokens(readTextFile(path, ebcdic).text, path),
                               [](const cobol::Token& token) { return token.is(u"PROGRAM-ID"); });
}

MadeFlow addFlow(const QString& folder, const FlowOrder& given)
{
    const FlowOrder order = withDefaults(given);
    checkOrder(order);
    NewFiles files(folder);
    if (!QFileInfo::exists(settingsPath(folder)))
        files.add("eyecatcher.json", u"{\n    \"format\": %1\n}\n"_s.arg(workspaceFormat));
    const WorkspacePtr before = Workspace::load(folder);
    if (!QFileInfo::exists(before->pathOf(".gitignore")))
        files.add(".gitignore", ".eyecatcher/\n");
    MadeFlow flow = isProgramSource(QFileInfo(order.copybook).absoluteFilePath(), before->settings().codePage)
                        ? addProgramFlow(*before, order, files)
                        : addCopybookFlow(*before, order, files);
    flow.files = files.keep();
    return flow;
}

} // namespace eyecatcher
