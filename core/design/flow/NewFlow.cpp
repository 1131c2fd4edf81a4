#include "core/design/flow/NewFlow.h"

#include "core/design/flow/NewFiles.h"
#include "core/design/flow/SampleRequest.h"
#include "core/region/Workspace.h"
#include "core/text/Escape.h"

#include <QDir>
#include <QRegularExpression>

namespace eyecatcher {
namespace {

constexpr int longestCicsName = 8;
/// With its keyword, it then fits the 71 columns of a DFHCSDUP card.
constexpr int longestFlowPath = 58;

const char* const standInScript = R"(// Stands in for the real %1, and returns its COMMAREA as it came.
function main(commarea, cics) {
    // commarea.record() has a property for each field of %2.
}
)";

void checkOrder(const FlowOrder& order)
{
    static const QRegularExpression path(uR"(\A/[A-Za-z0-9._~/-]*\z)"_s);
    static const QRegularExpression name(uR"(\A[A-Z0-9$@#]{1,8}\z)"_s);
    if (!order.path.contains(path) || order.path.size() > longestFlowPath) {
        throw ValueError(
            u"\"%1\" is not a path such as /parcel, of up to %2 letters, digits and . _ ~ / -"_s.arg(
                printable(order.path), QString::number(longestFlowPath)));
    }
    if (!order.program.contains(name))
        throw ValueError('"' + printable(order.program) +
                         "\" is not a program name of 1 to 8 letters and digits");
}

/// `stem` and `ending` within eight characters, with a number between them if that is taken.
QString freeName(const QString& stem, const QString& ending, const std::function<bool(const QString&)>& taken)
{
    for (int number = 1;; ++number) {
        const QString tail = (number > 1 ? QString::number(number) : QString()) + ending;
        if (QString name = stem.left(longestCicsName - tail.size()) + tail; !taken(name))
            return name;
    }
}

/// Copies the copybook and its members, and returns its name in the workspace.
QString copyMembers(const Copybook& book, NewFiles& files)
{
    static const QStringList listed{"cpy", "copy", "cpb", "cbl", "cob"};
    const QFileInfo first(book.files.front());
    for (const QString& path : book.files) {
        const QFileInfo file(path);
        // A member that Eyecatcher supplies, such as SQLCA, has a name and no file.
        if (!file.isAbsolute())
            continue;
        const bool renamed = file == first && !listed.contains(file.suffix(), Qt::CaseInsensitive);
        files.share("copybooks/" + (renamed ? file.completeBaseName() + ".cpy" : file.fileName()),
                    readFile(path));
    }
    return first.completeBaseName().toUpper();
}

Mapping mappingOfRecord(const Layout& layout, const QString& copybook)
{
    Mapping mapping{.copybook = {copybook}, .methods = {"POST"}};
    bool needsWhole = false;
    for (const int child : layout[0].children) {
        const Field& field = layout[child];
        if (!holdsData(layout, child))
            continue;
        const auto sameName = [&](const Binding& row) { return row.name == field.name; };
        // Only a group's own row picks one alternative of a REDEFINES, or looks inside a FILLER.
        needsWhole = needsWhole || layout.isOverlaid(child) || field.isFiller() ||
                     std::ranges::any_of(mapping.request, sameName);
        mapping.request.append({.field = referenceTo(layout, child), .name = field.name});
    }
    if (mapping.request.isEmpty())
        mapping.request = {{.field = "*", .name = layout.name()}};
    else if (needsWhole)
        mapping.request = {{.field = "*"}};
    mapping.response = mapping.request;
    return mapping;
}

QString flowDefinitions(const Definitions& known, const FlowOrder& order, const QString& converter)
{
    for (const UriMap& map : known.uriMaps) {
        if (map.path == order.path)
            throw InputError(map.declared, "URIMAP " + map.name + " already has the path " + order.path +
                                               "; choose another");
    }
    const auto isDeclared = [](const TcpipService& service) { return service.declared.line > 0; };
    const QString name = freeName(order.program, {}, [&](const QString& wanted) {
        return std::ranges::find(known.uriMaps, wanted, &UriMap::name) != known.uriMaps.end();
    });
    QString text;
    if (std::ranges::none_of(known.services, isDeclared))
        text = "DEFINE TCPIPSERVICE(WEB) GROUP(" + name + ")\n       PORTNUMBER(8080) PROTOCOL(HTTP)\n\n";
    return text + u"DEFINE URIMAP(%1) GROUP(%1) USAGE(SERVER) HOST(*)\n       PATH(%2)\n"
                  "       CONVERTER(%3) PROGRAM(%4)\n"_s.arg(name, order.path, converter, order.program);
}

Copybook readOrdered(const FlowOrder& order, const CodePage* ebcdic)
{
    CopybookOptions options{.ebcdic = ebcdic};
    for (const QString& folder : order.includes)
        options.folders << QDir(folder).absolutePath();
    return readCopybook(QFileInfo(order.copybook).absoluteFilePath(), options);
}

} // namespace

FlowOrder withDefaults(FlowOrder order)
{
    static const QRegularExpression notInPath(u"[^a-z0-9._~-]+"_s);
    static const QRegularExpression notInName(u"^[^A-Z]+|[^A-Z0-9]"_s);
    const QString stem = QFileInfo(order.copybook).completeBaseName();
    if (order.path.isEmpty())
        order.path = ('/' + stem.toLower().replace(notInPath, "-")).left(longestFlowPath);
    if (order.program.isEmpty())
        order.program = stem.toUpper().remove(notInName).left(longestCicsName);
    order.program = order.program.isEmpty() ? u"PROGRAM"_s : order.program.toUpper();
    return order;
}

MadeFlow addFlow(const QString& folder, const FlowOrder& given)
{
    const FlowOrder order = withDefaults(given);
    checkOrder(order);
    NewFiles files(folder);
    if (!QFileInfo::exists(settingsPath(folder)))
        files.add("eyecatcher.json", u"{\n    \"format\": %1\n}\n"_s.arg(workspaceFormat));
    const WorkspacePtr before = Workspace::load(folder);
    const Copybook book = readOrdered(order, before->settings().codePage);
    const QString copybook =
        copyMembers(book, files) + (order.record.isEmpty() ? QString() : '.' + order.record);

    // From here on the copy is read, as the flow will read it.
    const WorkspacePtr workspace = Workspace::load(folder);
    const Mapping mapping = mappingOfRecord(*workspace->record(copybook), copybook);
    Mapping blamed = mapping;
    blamed.file = order.copybook;
    RequestDraft request = sampleRequest(Plan::compile(blamed, *workspace), order.path);
    request.name = "Send " + copybook;

    const ProgramFile* program = workspace->program(order.program);
    if (program && program->kind == ProgramKind::Mapping)
        throw ValueError(order.program +
                         " is a mapping, not an application; choose another name for the program");
    // What an existing program answers is not known.
    if (program)
        request.directives.resize(1);
    else
        files.add("programs/" + order.program + ".js",
                  QString(standInScript).arg(order.program, printable(copybook)));
    const QString converter = freeName(order.program, "M", [&](const QString& name) {
        return workspace->program(name) || name == order.program;
    });
    files.add("programs/" + converter + ".map.json", mapping.toText());
    const QString stem = order.program.toLower();
    files.add(files.unused(stem, ".csd"), flowDefinitions(workspace->definitions(), order, converter));
    RequestFile requests;
    requests.append(request);
    const QString requestFile = files.unused("requests/" + stem, ".http");
    files.add(requestFile, requests.text());
    if (!QFileInfo::exists(workspace->pathOf(".gitignore")))
        files.add(".gitignore", ".eyecatcher/\n");

    if (!workspace->settings().commareas.contains(order.program)) {
        updateSettings(folder, [&](QJsonObject& json) {
            QJsonObject commareas = json["commareas"].toObject();
            commareas[order.program] = copybook;
            json["commareas"] = commareas;
        });
    }
    return {"POST " + order.path, requestFile, files.keep()};
}

} // namespace eyecatcher
