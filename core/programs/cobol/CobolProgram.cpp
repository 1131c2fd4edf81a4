#include "core/programs/cobol/CobolProgram.h"

#include "core/programs/cobol/Compiler.h"
#include "core/programs/cobol/run/Activation.h"

#include <QFile>

#include <shared_mutex>

namespace eyecatcher {
namespace {

struct HeldFolders {
    std::shared_mutex mutex;
    QSet<QString> folders;
};

HeldFolders& heldFolders()
{
    static HeldFolders held;
    return held;
}

bool isHeldBack(const Workspace& workspace)
{
    const std::shared_lock lock(heldFolders().mutex);
    return heldFolders().folders.contains(workspace.folder());
}

/// Throws InputError.
cobol::Translation translated(const QString& file, const QString& text, const Workspace& workspace)
{
    if (!workspace.settings().asciiStorage) {
        throw InputError({workspace.pathOf(file), 1, 1},
                         R"(COBOL runs only with ASCII storage; add "storage": "ascii" to eyecatcher.json)");
    }
    return cobol::translate(text, workspace.pathOf(file), workspace.copybookOptions());
}

class CobolProgram : public Program {
public:
    using Program::Program;

    void run(Task& task, Role /*role*/, Extent commarea) const override
    {
        try {
            const cobol::Translation& made = translation(task);
            if (isHeldBack(task.workspace())) {
                throw InputError({task.workspace().pathOf(source()->file), 1, 1},
                                 "COBOL runs as native code, and you have not trusted this folder yet; "
                                 "choose Trust This Folder at the top of the window");
            }
            cobol::Activation(task, made, module(task, made), commarea).run();
        } catch (const InputError& error) {
            for (const Problem& later : error.problems().mid(1))
                task.log(name(), later.toString());
            throw Abend::forBrokenSource(error.problems().first());
        }
    }

    LayoutPtr commareaLayout(Task& task) const override
    {
        try {
            return translation(task).commarea;
        } catch (const InputError&) {
            // Running it reports this.
            return {};
        }
    }

private:
    const cobol::Translation& translation(Task& task) const
    {
        std::call_once(m_translated, [&] {
            const RunClock::Pause pause(task.runClock());
            try {
                m_translation = translated(source()->file, source()->text, task.workspace());
            } catch (const InputError& error) {
                m_problems = error.problems();
            }
        });
        if (!m_problems.isEmpty())
            throw InputError(m_problems);
        return m_translation;
    }

    /// A failure is not remembered, so that installing the compiler is enough to mend it.
    const QByteArray& module(Task& task, const cobol::Translation& made) const
    {
        if (!m_compiled) {
            const RunClock::Pause pause(task.runClock());
            const std::lock_guard lock(m_compiling);
            if (!m_compiled)
                m_module = QFile::encodeName(cobol::compile(made));
            m_compiled = true;
        }
        return m_module;
    }

    mutable std::once_flag m_translated;
    mutable cobol::Translation m_translation;
    mutable QList<Problem> m_problems;
    mutable std::mutex m_compiling;
    mutable std::atomic<bool> m_compiled = false;
    mutable QByteArray m_module;
};

QList<Problem> problemsOf(const ProgramFile& file, const Workspace& workspace,
                          const std::function<QList<Problem>(const cobol::Translation&)>& next)
{
    if (file.problem)
        return {*file.problem};
    try {
        return next(translated(file.file, file.text, workspace));
    } catch (const InputError& error) {
        return error.problems();
    }
}

} // namespace

std::shared_ptr<const Program> makeCobolProgram(const ProgramFile& file)
{
    return std::make_shared<CobolProgram>(ProgramSource{file.name, file.file, file.text});
}

QList<Problem> checkCobol(const ProgramFile& file, const Workspace& workspace)
{
    return problemsOf(file, workspace, [](const cobol::Translation& translation) {
        return cobol::compilerErrors(translation) + translation.doubts;
    });
}

QList<Problem> precompileCobol(const ProgramFile& file, const Workspace& workspace)
{
    return problemsOf(file, workspace, [](const cobol::Translation& translation) {
        cobol::compile(translation);
        return QList<Problem>();
    });
}

void holdBackCobol(const QString& folder, bool held)
{
    const std::lock_guard lock(heldFolders().mutex);
    if (held)
        heldFolders().folders.insert(folder);
    else
        heldFolders().folders.remove(folder);
}

} // namespace eyecatcher
