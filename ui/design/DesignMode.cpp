#include "ui/design/DesignMode.h"

#include "ui/common/Actions.h"
#include "ui/common/FormDialog.h"
#include "ui/editor/CodeEditor.h"
#include "ui/editor/EditorPage.h"
#include "ui/editor/NewFileDialogs.h"
#include "ui/session/Session.h"
#include "ui/theme/Icons.h"

#include <QMenu>

namespace eyecatcher {

DesignMode::DesignMode(Session& session, QWidget* parent)
    : EditorTabs(session, parent),
      m_session(session),
      m_editMenu(new QMenu("&Edit", this)),
      m_newMenu(new QMenu("Ne&w", this)),
      m_exportMenu(new QMenu("E&xport", this))
{
    makeFileActions();
    makeEditMenu();
    makeNewMenu();
    emit stateChanged();
}

void DesignMode::showFile(const QString& file, int line, int column)
{
    try {
        open(file, line, column);
        emit wanted();
    } catch (const InputError& error) {
        tell(window(), "Cannot open the file", error.message());
    }
}

void DesignMode::showRequest(const QString& file, qsizetype index)
{
    const QString path = m_session.workspace().pathOf(file);
    try {
        const EditorPage* page = pageOf(file);
        const RequestFile source =
            page ? RequestFile::parse(page->editor().text(), path) : RequestFile::read(path);
        showFile(file, source.requests().value(index).where.line);
    } catch (const InputError& error) {
        showFile(file, error.problems().first().where.line);
    }
}

std::optional<std::pair<QString, qsizetype>> DesignMode::requestAtCursor() const
{
    EditorPage* page = currentPage();
    if (!page || kindOfFile(page->document().file()) != FileKind::Requests)
        return {};
    const QString text = page->editor().text();
    const QStringList lines = text.split(u'\n');
    int start = page->editor().currentLine();
    while (start > 1 && !lines[start - 1].startsWith(u"###"))
        --start;
    try {
        const RequestFile file = RequestFile::parse(text, page->document().path());
        const auto before = [start](const RequestDraft& draft) { return draft.where.line < start; };
        return std::pair(page->document().file(), std::ranges::count_if(file.requests(), before));
    } catch (const InputError&) {
        // The composer, given the file, shows why it cannot be sent.
        return std::pair(page->document().file(), 0);
    }
}

QAction* DesignMode::pageAction(const QString& text, const QString& icon, const QKeySequence& keys,
                                std::function<void(EditorPage&)> run)
{
    QAction* action = makeAction(this, text, icon, keys, [this, run = std::move(run)] {
        if (currentPage())
            run(*currentPage());
    });
    connect(this, &EditorTabs::stateChanged, action, [this, action] { action->setEnabled(currentPage()); });
    return action;
}

void DesignMode::cycle(int by)
{
    if (count() == 0)
        return;
    setCurrentIndex((currentIndex() + by + count()) % count());
    currentWidget()->setFocus();
}

void DesignMode::makeFileActions()
{
    m_fileActions = {
        pageAction("&Save File", "save", QKeySequence::Save, [](EditorPage& page) { page.save(); }),
        makeAction(this, "Save A&ll", {}, Qt::CTRL | Qt::SHIFT | Qt::Key_S, [this] { saveAll(); }),
        pageAction("Re&vert File", {}, {}, [](EditorPage& page) { page.document().reload(); }),
        pageAction("&Close File", {}, Qt::CTRL | Qt::Key_W, [this](EditorPage& page) { closePage(&page); })};
}

void DesignMode::makeEditMenu()
{
    using Job = SearchBar::Job;
    const auto searching = [](Job job) { return [job](EditorPage& page) { page.search(job); }; };
    m_editMenu->addActions({pageAction("&Undo Change", "undo", QKeySequence::Undo,
                                       [](EditorPage& page) { page.editor().undo(); }),
                            pageAction("&Redo Change", "redo", Qt::CTRL | Qt::SHIFT | Qt::Key_Z,
                                       [](EditorPage& page) { page.editor().redo(); })});
    m_editMenu->addSeparator();
    m_editMenu->addActions(
        {pageAction("Cu&t Text", {}, QKeySequence::Cut, [](EditorPage& page) { page.editor().cut(); }),
         pageAction("&Copy Text", "copy", QKeySequence::Copy, [](EditorPage& page) { page.editor().copy(); }),
         pageAction("&Paste Text", "paste", QKeySequence::Paste,
                    [](EditorPage& page) { page.editor().paste(); }),
         pageAction("Complete &Word", {}, Qt::CTRL | Qt::Key_Space,
                    [](EditorPage& page) { page.complete(true); })});
    m_editMenu->addSeparator();
    m_editMenu->addActions(
        {pageAction("&Find Text…", "find", QKeySequence::Find, searching(Job::Find)),
         pageAction("Find &Next", {}, Qt::Key_F3, [](EditorPage& page) { page.findNext(false); }),
         pageAction("Find Pre&vious", {}, Qt::SHIFT | Qt::Key_F3,
                    [](EditorPage& page) { page.findNext(true); }),
         pageAction("R&eplace Text…", {}, Qt::CTRL | Qt::Key_H, searching(Job::Replace)),
         pageAction("&Go to Line…", "goto", Qt::CTRL | Qt::Key_G, searching(Job::GoToLine)),
         pageAction("Next Pro&blem", "error", Qt::Key_F4, [](EditorPage& page) { page.goToNextProblem(); })});
    m_editMenu->addSeparator();
    m_editMenu->addActions(
        {makeAction(this, "Ne&xt Tab", "next", Qt::CTRL | Qt::Key_PageDown, [this] { cycle(1); }),
         makeAction(this, "Previous T&ab", "previous", Qt::CTRL | Qt::Key_PageUp, [this] { cycle(-1); })});
}

void DesignMode::makeNewMenu()
{
    const FileMade made = [this](const QString& file) { showFile(file); };
    const auto add = [this](const QString& text, const QString& icon, std::function<void()> run) {
        QAction* action = makeAction(this, "New " + text, icon, {}, std::move(run));
        action->setText(text);
        m_newMenu->addAction(action);
    };
    m_newMenu->setIcon(theme::icon("add"));
    add("&Program…", "program", [this, made] { askForProgram(m_session, window(), made); });
    for (const auto& [text, icon, kind] : {std::tuple{"&Copybook…", "copybook", FileKind::Copybook},
                                           {"&Request File…", "request", FileKind::Requests},
                                           {"&Template…", "template", FileKind::Template},
                                           {"&Definitions File…", "service", FileKind::Definitions}})
        add(text, icon, [this, made, chosen = kind] { askForFile(m_session, window(), chosen, made); });
}

} // namespace eyecatcher
