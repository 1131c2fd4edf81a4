// The workspace tree's menu, and the changes that it makes to files.

#include "ui/window/tree/WorkspacePane.h"

#include "core/design/editing/FileKind.h"
#include "core/design/editing/NewFile.h"
#include "core/http/DraftParts.h"
#include "core/http/RequestRemoval.h"
#include "core/text/Escape.h"
#include "ui/common/Actions.h"
#include "ui/common/FormDialog.h"
#include "ui/common/PlainText.h"
#include "ui/common/theme/Icons.h"
#include "ui/session/Session.h"

#include <QContextMenuEvent>
#include <QFileInfo>
#include <QLineEdit>
#include <QMenu>

namespace eyecatcher {
namespace {

/// A request file as it was when the user chose one of its requests.
struct ChosenRequest {
    ChosenRequest(const QString& path, qsizetype index)
        : before(readFile(path)), file(RequestFile::read(path))
    {
        if (index >= file.requests().size())
            throw InputError({path}, "the request is no longer in the file");
        draft = file.requests()[index];
    }

    DesignEdit edit(const QString& verb, const RequestFile& after) const
    {
        TextFile form = decodeTextFile(before, file.path());
        form.text = after.text();
        return {verb + ' ' + printable(titleOf(draft), 40), {{file.path(), before, form.toBytes()}}};
    }

    QByteArray before;
    RequestFile file;
    RequestDraft draft;
};

bool holdsProgram(const QString& file)
{
    const FileKind kind = kindOfFile(file);
    return kind == FileKind::Script || kind == FileKind::Mapping || kind == FileKind::Cobol;
}

/// The file under another name in its folder. Throws ValueError when the workspace would not read it.
QString renamedFile(const QString& file, const QString& name)
{
    if (name.isEmpty() || name.contains(u'/') || name.startsWith(u'.'))
        throw ValueError("A file's name cannot be empty, start with a dot or hold a slash.");
    QString renamed = file.left(file.lastIndexOf(u'/') + 1) + name;
    if (kindOfFile(renamed) != kindOfFile(file))
        throw ValueError("Keep the ending ." + QFileInfo(file).completeSuffix() +
                         ", which says what the file is.");
    if (holdsProgram(file))
        checkedName(QFileInfo(name).baseName(), "program");
    return renamed;
}

} // namespace

void WorkspacePane::makeCommands()
{
    const auto command = [this](const QString& text, const QString& icon, const QKeySequence& keys,
                                const std::function<void(const Entry&)>& run) {
        QAction* action = makeAction(this, text, icon, keys, [this, run] {
            try {
                run(entryOf(currentItem()));
            } catch (const std::runtime_error& error) {
                tell(this, "Cannot change the workspace", QString::fromUtf8(error.what()));
            }
        });
        action->setObjectName(action->objectName() + "InTree");
        action->setShortcutContext(Qt::WidgetShortcut);
        action->setShortcutVisibleInContextMenu(true);
        return action;
    };
    m_rename = command("&Rename…", "edit", Qt::Key_F2, [this](const Entry& entry) {
        entry.index < 0 ? askToRenameFile(entry.file) : askToRenameRequest(entry);
    });
    m_duplicate = command("Du&plicate", "copy", {}, [this](const Entry& entry) { duplicate(entry); });
    m_delete = command("&Delete", "remove", Qt::Key_Delete, [this](const Entry& entry) { remove(entry); });
    m_undo = command("&Undo", "undo", Qt::CTRL | Qt::Key_Z, [this](const Entry&) {
        apply(m_done.last().reversed());
        m_undone << m_done.takeLast();
        emit m_session.notice("Undone: " + m_undone.last().label + '.');
    });
    m_redo = command("Red&o", "redo", Qt::CTRL | Qt::SHIFT | Qt::Key_Z, [this](const Entry&) {
        apply(m_undone.last());
        m_done << m_undone.takeLast();
        emit m_session.notice("Done again: " + m_done.last().label + '.');
    });
}

void WorkspacePane::enableCommands()
{
    const Entry entry = entryOf(currentItem());
    m_rename->setEnabled(!entry.file.isEmpty());
    m_delete->setEnabled(!entry.file.isEmpty());
    m_duplicate->setEnabled(entry.index >= 0);
    m_undo->setEnabled(!m_done.isEmpty());
    m_undo->setText(m_done.isEmpty() ? u"&Undo"_s : QString("&Undo: " + plainLabel(m_done.last().label)));
    m_redo->setEnabled(!m_undone.isEmpty());
    m_redo->setText(m_undone.isEmpty() ? u"Red&o"_s : QString("Red&o: " + plainLabel(m_undone.last().label)));
}

QAction* WorkspacePane::commandFor(const QKeyEvent& event) const
{
    const QKeySequence keys(QKeyCombination(event.modifiers() & ~Qt::KeypadModifier, Qt::Key(event.key())));
    for (QAction* action : {m_rename, m_delete, m_undo, m_redo}) {
        if (action->shortcut() == keys)
            return action;
    }
    return nullptr;
}

/// The window's menus have some of the same keys, for other panes.
bool WorkspacePane::event(QEvent* event)
{
    if (event->type() != QEvent::ShortcutOverride || !commandFor(*static_cast<QKeyEvent*>(event)))
        return RowList::event(event);
    event->accept();
    return true;
}

void WorkspacePane::contextMenuEvent(QContextMenuEvent* event)
{
    QPoint where = event->globalPos();
    if (event->reason() == QContextMenuEvent::Mouse)
        setCurrentItem(itemAt(event->pos()));
    else if (currentItem())
        where = viewport()->mapToGlobal(visualItemRect(currentItem()).bottomLeft());
    enableCommands();
    const Entry entry = entryOf(currentItem());
    auto* menu = new QMenu(this);
    menu->setObjectName("workspaceMenu");
    menu->setAttribute(Qt::WA_DeleteOnClose);
    if (entry.index >= 0)
        menu->addAction("Op&en", this, [this, entry] { emit requestChosen(entry.file, entry.index); });
    if (!entry.file.isEmpty())
        menu->addAction("Edit &File", this, [this, entry] { emit fileChosen(entry.file, 0); });
    addProgramCommands(*menu, entry.file);
    menu->addAction(theme::icon("request"), "&New Request", this, &WorkspacePane::newRequestWanted);
    menu->addSeparator();
    menu->addActions({m_rename, m_duplicate, m_delete});
    menu->addSeparator();
    menu->addActions({m_undo, m_redo});
    menu->popup(where);
}

void WorkspacePane::askToRenameRequest(const Entry& entry)
{
    const ChosenRequest chosen(m_session.workspace().pathOf(entry.file), entry.index);
    auto* dialog = new FormDialog("Rename the request", this);
    QLineEdit* name = dialog->addLine("&Name:", "newName", chosen.draft.name, "Look up an account");
    name->selectAll();
    dialog->ask([this, chosen, entry, name] {
        RequestDraft draft = chosen.draft;
        draft.name = name->text().trimmed();
        if (draft.name == chosen.draft.name)
            return;
        RequestFile after = chosen.file;
        after.replace(entry.index, draft);
        change(chosen.edit("rename", after));
    });
}

void WorkspacePane::askToRenameFile(const QString& file)
{
    const QFileInfo old(file);
    auto* dialog = new FormDialog("Rename the file", this);
    QLineEdit* name = dialog->addLine("&Name:", "newName", old.fileName());
    if (kindOfFile(file) != FileKind::Requests && kindOfFile(file) != FileKind::Definitions)
        dialog->addNote("Definitions and programs that use the old name are not changed.");
    dialog->ask([this, file, name] {
        const QString renamed = renamedFile(file, name->text().trimmed());
        if (renamed == file)
            return;
        const Workspace& workspace = m_session.workspace();
        const ProgramFile* rival =
            holdsProgram(file) ? workspace.program(QFileInfo(renamed).baseName().toUpper()) : nullptr;
        if (QFileInfo::exists(workspace.pathOf(renamed)))
            throw ValueError("There is a " + renamed + " already.");
        if (rival && workspace.pathOf(rival->file) != workspace.pathOf(file))
            throw ValueError("There is a program " + rival->name + " already.");
        const QByteArray bytes = readFile(workspace.pathOf(file));
        change({"rename " + QFileInfo(file).fileName(),
                {{workspace.pathOf(renamed), {}, bytes}, {workspace.pathOf(file), bytes, {}}}});
    });
    name->setSelection(0, int(old.baseName().size()));
}

void WorkspacePane::duplicate(const Entry& entry)
{
    const ChosenRequest chosen(m_session.workspace().pathOf(entry.file), entry.index);
    RequestDraft draft = chosen.draft;
    draft.name = titleOf(draft) + " (copy)";
    RequestFile after = chosen.file;
    after.append(draft);
    change(chosen.edit("duplicate", after));
    emit requestChosen(entry.file, after.requests().size() - 1);
}

void WorkspacePane::remove(const Entry& entry)
{
    const QString path = m_session.workspace().pathOf(entry.file);
    if (entry.index < 0) {
        const DesignEdit edit{"delete " + QFileInfo(path).fileName(), {{path, readFile(path), {}}}};
        // Undo ends with the window, and the trash does not.
        if (QFile::moveToTrash(path)) {
            m_session.refreshWorkspace();
            record(edit);
        } else {
            auto* dialog = new FormDialog("Delete the file", this);
            dialog->addNote(entry.file + " cannot be moved to the trash. If you delete it, Ctrl+Z in the "
                                         "tree brings it back only until this window closes.");
            dialog->ask([this, edit] { change(edit); });
        }
        return;
    }
    const ChosenRequest chosen(path, entry.index);
    change(chosen.edit("delete", withoutRequest(chosen.file, entry.index)));
}

void WorkspacePane::change(const DesignEdit& edit)
{
    apply(edit);
    record(edit);
}

void WorkspacePane::record(const DesignEdit& edit)
{
    m_done << edit;
    m_undone.clear();
    emit m_session.notice("Done: " + edit.label + ". Ctrl+Z in the workspace tree undoes it.");
}

void WorkspacePane::apply(const DesignEdit& edit)
{
    const QFile::Permissions permissions = QFile::permissions(edit.changes.last().path);
    edit.apply();
    // Only a rename changes two files: it makes one, and then removes the other.
    if (edit.changes.size() == 2) {
        QFile::setPermissions(edit.changes[0].path, permissions);
        const QString from = m_session.workspace().relative(edit.changes[1].path);
        const QString to = m_session.workspace().relative(edit.changes[0].path);
        emit fileMoved(from, to);
        m_cursor = {to};
    }
    for (const FileChange& change : edit.changes) {
        if (!change.after)
            emit fileRemoved(m_session.workspace().relative(change.path));
    }
    m_session.refreshWorkspace();
    markStale();
}

} // namespace eyecatcher
