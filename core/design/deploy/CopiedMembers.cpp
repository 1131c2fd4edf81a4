#include "core/design/deploy/CopiedMembers.h"

#include "core/design/deploy/CardImages.h"
#include "core/layout/source/AsWritten.h"
#include "core/region/Workspace.h"
#include "core/text/Escape.h"
#include "core/text/TextFile.h"

#include <QFileInfo>

namespace eyecatcher {

CopiedMembers::CopiedMembers(const Workspace& workspace, QList<Problem>& warnings)
    : m_workspace(workspace), m_warnings(warnings), m_options(workspace.copybookOptions())
{
}

void CopiedMembers::add(const QString& name, const Location& where)
{
    m_pending.clear();
    if (const QString file = m_workspace.copybookFile(name); !file.isEmpty())
        addFile(name, m_workspace.pathOf(file), where);
    else
        follow({where, name});
    while (!m_pending.isEmpty())
        follow(m_pending.takeFirst());
}

QString CopiedMembers::addProgram(const QString& path, const QString& text)
{
    m_pending.clear();
    noteCopies(path, text);
    while (!m_pending.isEmpty())
        follow(m_pending.takeFirst());
    return asCardImages(text, path, *m_workspace.settings().codePage, m_warnings);
}

void CopiedMembers::follow(const cobol::CopyStatement& copy)
{
    const auto found = m_library.find(copy.name, copy.library, copy.where.file);
    if (!found) {
        // The mapping was compiled, so this is on a line that is not.
        m_warnings << Problem{copy.where, "there is no copybook " + printable(copy.name) + " to export"};
    } else if (!found->text) {
        if (!copy.library.isEmpty() && copy.library.compare(u"SYSLIB", Qt::CaseInsensitive) != 0) {
            m_warnings << Problem{copy.where, u"the job has no DD statement for the library %1; add one that "
                                              "names the copybooks' data set"_s.arg(printable(copy.library))};
        }
        addFile(copy.name, found->file, copy.where);
    }
}

void CopiedMembers::addFile(const QString& name, const QString& path, const Location& where)
{
    const QString member = QFileInfo(name).baseName().toUpper();
    if (!canNameMember(name.toUpper())) {
        m_warnings << Problem{where,
                              u"%1 cannot be the name of a member, which has up to 8 letters and digits "
                              "and starts with a letter; rename the copybook"_s.arg(printable(name))};
    }
    const QString known = m_members.value(member).path;
    if (known == path)
        return;
    const CodePage& page = *m_workspace.settings().codePage;
    const QString text = readTextFile(path, &page).text;
    const QString cards = asCardImages(text, path, page, m_warnings);
    if (!known.isEmpty() && m_members[member].cards != cards) {
        throw InputError(where, u"%1 and %2 would both be the member %3; rename one of them"_s.arg(
                                    m_workspace.relative(known), m_workspace.relative(path), member));
    }
    if (!known.isEmpty())
        return;
    m_members[member] = {path, cards};
    noteCopies(path, text);
}

void CopiedMembers::noteCopies(const QString& path, const QString& text)
{
    const cobol::Tokens tokens = cobol::writtenTokens(text, path);
    for (cobol::TokenCursor cursor(tokens); !cursor.atEnd(); cursor.take()) {
        if (cursor.peek().is(u"EXEC") && cursor.peek(1).is(u"SQL")) {
            m_warnings << Problem{cursor.peek().where,
                                  "a converter that copies this EXEC SQL needs the SQL compiler option and "
                                  "Db2's libraries, which the job lacks"};
        }
    }
    for (const cobol::CopyStatement& copy : cobol::copyStatementsIn(tokens))
        m_pending << copy;
}

} // namespace eyecatcher
