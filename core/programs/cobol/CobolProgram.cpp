#include "core/programs/cobol/CobolProgram.h"

#include "core/layout/source/AsWritten.h"
#include "core/programs/cobol/Activation.h"
#include "core/trace/StorageViews.h"

#include <QFileInfo>
#include <QRegularExpression>

#include <shared_mutex>

namespace eyecatcher {
namespace {

struct HeldFolders {
    std::atomic<bool> any = false;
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
    if (!heldFolders().any)
        return false;
    const std::shared_lock lock(heldFolders().mutex);
    return heldFolders().folders.contains(workspace.folder());
}

LayoutPtr commareaOf(const cobol::Module& module)
{
    const cobol::DataItem* commarea = module.units.front().implicit.back();
    LayoutPtr layout;
    for (const cobol::DataItem& item : module.items) {
        if (!commarea || item.kind != cobol::DataItem::Kind::Data || item.base != commarea->base)
            continue;
        // One item, or a table that is as long as EIBCALEN says, tells nothing of what is inside.
        if (item.count && item.count->item->name == u"EIBCALEN")
            return {};
        if (!layout && item.isViewable && !item.isElementary())
            layout = item.layout;
    }
    return layout;
}

} // namespace

const cobol::InterpretedProgram::Bound& cobol::InterpretedProgram::bound(Task& task) const
{
    std::call_once(m_once, [&] {
        const RunClock::Pause pause(task.runClock());
        try {
            const Workspace& workspace = task.workspace();
            m_bound.module = workspace.derived<Module>(
                source()->file, source()->text, [&](const CopybookOptions& options) {
                    return bindCicsProgram(source()->text, workspace.pathOf(source()->file), options);
                });
        } catch (const InputError& error) {
            m_problems = error.problems();
            return;
        }
        m_bound.commarea = commareaOf(*m_bound.module);
        m_bound.storageLabel = workingStorageLabel(name());
        m_bound.sources = {source()};
        for (const Module::File& file : std::span(m_bound.module->files).subspan(1)) {
            m_bound.sources.push_back(std::make_shared<ProgramSource>(
                ProgramSource{name(), task.workspace().relative(file.path), file.text}));
        }
    });
    if (!m_problems.isEmpty())
        throw InputError(m_problems);
    return m_bound;
}

bool cobol::InterpretedProgram::readsUnconvertedBody() const
{
    std::call_once(m_onceAsked, [this] { m_isGenerated = isGeneratedConverter(source()->text); });
    return m_isGenerated;
}

bool isGeneratedConverter(const QString& source)
{
    constexpr QStringView reader = u"EYCREQ";
    const auto copiesReader = [reader](const cobol::CopyStatement& copy) {
        return QFileInfo(copy.name).baseName().compare(reader, Qt::CaseInsensitive) == 0;
    };
    try {
        return source.contains(reader, Qt::CaseInsensitive) &&
               std::ranges::any_of(cobol::copyStatementsIn(cobol::writtenTokens(source, {})), copiesReader);
    } catch (const InputError&) {
        // Running the program reports this.
        return false;
    }
}

void cobol::InterpretedProgram::run(Task& task, Role /*role*/, Extent commarea) const
{
    try {
        if (isHeldBack(task.workspace()))
            throw InputError({task.workspace().pathOf(source()->file), 1, 1},
                             u"this folder's COBOL is held back"_s);
        bound(task);
    } catch (const InputError& error) {
        for (const Problem& later : error.problems().mid(1))
            task.log(name(), later.toString());
        throw Abend::forBrokenSource(error.problems().first());
    }
    Activation(task, *this, commarea).run();
}

LayoutPtr cobol::InterpretedProgram::commareaLayout(Task& task) const
{
    try {
        return bound(task).commarea;
    } catch (const InputError&) {
        // Running it reports this.
        return {};
    }
}

const Program* cobol::InterpretedProgram::callee(Task& task, const QString& name) const
{
    if (const Program* named = task.findProgram(name))
        return named;
    const std::lock_guard lock(m_calleesMutex);
    if (const auto known = m_callees.constFind(name); known != m_callees.cend())
        return *known;
    const QRegularExpression declares(
        uR"((?:\bENTRY|PROGRAM-ID)\b[\s\S]{1,120}?\b%1\b)"_s.arg(QRegularExpression::escape(name)),
        QRegularExpression::CaseInsensitiveOption);
    const Program* found = nullptr;
    for (const ProgramFile& file : task.workspace().programs()) {
        const auto* program = dynamic_cast<const InterpretedProgram*>(task.findProgram(file.name));
        if (found || name.isEmpty() || !program || !file.text.contains(declares))
            continue;
        try {
            found = program->bound(task).module->entryPoint(name, -1) ? program : nullptr;
        } catch (const InputError&) { // NOLINT(bugprone-empty-catch)
            // A broken file offers nothing but its own name.
        }
    }
    constexpr qsizetype mostRemembered = 1000;
    if (m_callees.size() < mostRemembered)
        m_callees.insert(name, found);
    return found;
}

std::shared_ptr<const Program> makeCobolProgram(const ProgramFile& file)
{
    return makeCobolProgram(file, nullptr);
}

std::shared_ptr<const Program> makeCobolProgram(const ProgramFile& file, RunCounter* counter)
{
    return std::make_shared<cobol::InterpretedProgram>(ProgramSource{file.name, file.file, file.text},
                                                       counter);
}

QList<Problem> checkCobol(const ProgramFile& file, const Workspace& workspace)
{
    if (file.problem)
        return {*file.problem};
    try {
        return cobol::bindCicsProgram(file.text, workspace.pathOf(file.file), workspace.copybookOptions())
            ->doubts;
    } catch (const InputError& error) {
        return error.problems();
    }
}

QList<Problem> precompileCobol(const ProgramFile& file, const Workspace& workspace)
{
    if (file.problem)
        return {*file.problem};
    return *workspace.derived<QList<Problem>>(file.file, file.text, [&](const CopybookOptions& options) {
        try {
            cobol::bindCicsProgram(file.text, workspace.pathOf(file.file), options);
            return std::make_shared<const QList<Problem>>();
        } catch (const InputError& error) {
            return std::make_shared<const QList<Problem>>(error.problems());
        }
    });
}

void holdBackCobol(const QString& folder, bool held)
{
    const std::lock_guard lock(heldFolders().mutex);
    if (held)
        heldFolders().folders.insert(folder);
    else
        heldFolders().folders.remove(folder);
    heldFolders().any = !heldFolders().folders.isEmpty();
}

} // namespace eyecatcher
