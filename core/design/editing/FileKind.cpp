#include "core/design/editing/FileKind.h"

#include "core/region/WorkspaceFiles.h"

namespace eyecatcher {

FileKind kindOfFile(const QString& file)
{
    const QString name = file.toLower();
    if (!isWorkspaceFile(name))
        return FileKind::Other;
    if (name.startsWith(u"templates/"))
        return FileKind::Template;
    if (name.endsWith(u".map.json"))
        return FileKind::Mapping;
    if (name.endsWith(u".json"))
        return FileKind::Settings;
    if (name.endsWith(u".js"))
        return FileKind::Script;
    if (name.endsWith(u".http") || name.endsWith(u".rest"))
        return FileKind::Requests;
    if (name.startsWith(u"copybooks/") && !name.endsWith(u".csd"))
        return FileKind::Copybook;
    return name.endsWith(u".cbl") || name.endsWith(u".cob") ? FileKind::Cobol : FileKind::Definitions;
}

} // namespace eyecatcher
