#include "core/region/WorkspaceFiles.h"

#include <QDir>
#include <QRegularExpression>

namespace eyecatcher {
namespace {

using FileList = QStringList WorkspaceFiles::*;

/// The list that a file belongs in, or null. Hidden files and editors' backups belong in none.
FileList listFor(const QString& relative)
{
    const auto named = [](const char* pattern) {
        return QRegularExpression(QRegularExpression::anchoredPattern(QString::fromLatin1(pattern)),
                                  QRegularExpression::CaseInsensitiveOption);
    };
    static const QList<std::pair<QRegularExpression, FileList>> rules{
        {named(R"((.*/)?\..*|.*~)"), nullptr},
        {named(R"(eyecatcher\.json)"), &WorkspaceFiles::settings},
        {named(R"(programs/[^/]+\.(js|map\.json|cbl|cob))"), &WorkspaceFiles::programs},
        {named(R"(copybooks/([^/]+\.(cpy|copy|cpb|cbl|cob)|[^/.]+))"), &WorkspaceFiles::copybooks},
        {named(R"(requests/.+\.(http|rest))"), &WorkspaceFiles::requests},
        {named(R"(templates/.+)"), &WorkspaceFiles::templates},
        {named(R"(([^/]+/)?[^/]+\.(csd|rdo|jcl|urimap|tcpipservice))"), &WorkspaceFiles::definitions}};
    for (const auto& [pattern, list] : rules) {
        if (relative.contains(pattern))
            return list;
    }
    return nullptr;
}

bool isEntered(const QString& parent, const QFileInfo& folder)
{
    // A subfolder with settings of its own is another workspace.
    if (parent.isEmpty())
        return !QFileInfo::exists(folder.filePath() + "/eyecatcher.json");
    // A link further down could lead in a circle.
    return !folder.isSymLink() && (parent.startsWith(u"templates/", Qt::CaseInsensitive) ||
                                   parent.startsWith(u"requests/", Qt::CaseInsensitive));
}

} // namespace

WorkspaceFiles listWorkspace(const QString& folder, const std::function<void(const QString&)>& entering)
{
    WorkspaceFiles files;
    for (QStringList pending{QString()}; !pending.isEmpty();) {
        const QString parent = pending.takeFirst();
        if (entering)
            entering(parent);
        const QDir::Filters filters = QDir::Dirs | QDir::Files | QDir::NoDotAndDotDot;
        for (const QFileInfo& entry : QDir(folder + '/' + parent).entryInfoList(filters, QDir::Name)) {
            const QString relative = parent + entry.fileName();
            if (entry.isDir() && isEntered(parent, entry))
                pending << relative + '/';
            else if (const FileList list = entry.isFile() ? listFor(relative) : nullptr)
                files.*list << relative;
        }
    }
    for (QStringList* list :
         {&files.definitions, &files.programs, &files.copybooks, &files.requests, &files.templates})
        list->sort(Qt::CaseInsensitive);
    return files;
}

bool isWorkspaceFile(const QString& relative)
{
    return listFor(relative) != nullptr;
}

QString childPath(const QString& folder, const QString& name)
{
    if (!QFileInfo::exists(folder + '/' + name)) {
        for (const QString& entry :
             QDir(folder).entryList(QDir::AllEntries | QDir::NoDotAndDotDot, QDir::Name)) {
            if (entry.compare(name, Qt::CaseInsensitive) == 0)
                return folder + '/' + entry;
        }
    }
    return folder + '/' + name;
}

} // namespace eyecatcher
