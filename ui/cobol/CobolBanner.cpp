#include "ui/cobol/CobolBanner.h"

#include "core/programs/cobol/CobolProgram.h"
#include "core/programs/cobol/Compiler.h"
#include "core/text/Escape.h"

#include <QPointer>
#include <QSettings>

namespace eyecatcher {

CobolBanner::CobolBanner(Session& session, FileOpener open, QWidget* parent)
    : Banner("cobolBanner", parent), m_session(session), m_open(std::move(open))
{
    m_slow.setInterval(std::chrono::milliseconds(200));
    m_slow.callOnTimeout(this, [this] {
        say(u"Compiling %1, program %2 of %3…"_s.arg(m_waiting.first().name)
                .arg(m_count - m_waiting.size() + 1)
                .arg(m_count),
            "program", theme::Colour::Muted);
    });
    connect(&session, &Session::workspaceChanged, this, &CobolBanner::refresh);
    refresh();
}

void CobolBanner::refresh()
{
    const Workspace& workspace = m_session.workspace();
    const QString trustKey = m_session.settingsKey("trusted");
    const bool trusted = QSettings().value(trustKey).toBool();
    holdBackCobol(workspace.folder(), !trusted);

    ++m_round;
    m_slow.stop();
    m_problems.clear();
    m_waiting = workspace.programs();
    m_waiting.removeIf([](const ProgramFile& file) { return file.kind != ProgramKind::Cobol; });
    m_count = m_waiting.size();
    const auto ask = [this](const QString& text, const QString& icon, const QString& label,
                            std::function<void()> mend) {
        say(text, icon, theme::Colour::Warning);
        offer(label, std::move(mend));
    };
    if (m_waiting.isEmpty()) {
        say({});
    } else if (cobol::compilerPath().isEmpty()) {
        ask(asSentence(cobol::compilerAdvice()), "warning", "Look Again", [this] { refresh(); });
    } else if (!workspace.settings().asciiStorage) {
        ask("COBOL runs only with ASCII storage, in which text is kept as Latin-1 and numbers are as on the "
            "mainframe.",
            "warning", "Use ASCII Storage", [this] { useAsciiStorage(); });
    } else if (!trusted) {
        ask("This folder's COBOL would run as native code, with all your rights. It does not run until you "
            "trust the folder.",
            "lock", "Trust This Folder", [this, trustKey] {
                QSettings().setValue(trustKey, true);
                refresh();
            });
    } else {
        say({});
        m_slow.start();
        compileNext();
    }
}

void CobolBanner::useAsciiStorage()
{
    try {
        updateSettings(m_session.workspace().folder(), [](QJsonObject& json) { json["storage"] = "ascii"; });
        m_session.refreshWorkspace();
    } catch (const InputError& error) {
        say(error.message());
    }
}

void CobolBanner::compileNext()
{
    auto found = std::make_shared<QList<Problem>>();
    m_session.tasks().inBackground(
        [found, file = m_waiting.first(), workspace = m_session.sharedWorkspace()] {
            *found = precompileCobol(file, *workspace);
        },
        [self = QPointer(this), found, round = m_round](const QString& /*error*/) {
            if (!self || self->m_round != round)
                return;
            self->m_problems += *found;
            self->m_waiting.removeFirst();
            if (self->m_waiting.isEmpty())
                self->showProblems();
            else
                self->compileNext();
        });
}

void CobolBanner::showProblems()
{
    m_slow.stop();
    if (m_problems.isEmpty()) {
        say({});
        return;
    }
    Problem first = m_problems.first();
    first.where.file = m_session.workspace().relative(first.where.file);
    say(first.toString() +
        (m_problems.size() > 1 ? u" (and %1 more)"_s.arg(m_problems.size() - 1) : QString()));
    offer("Show", [this, where = first.where] { m_open(where.file, where.line); });
}

} // namespace eyecatcher
