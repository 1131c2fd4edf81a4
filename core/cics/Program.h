#pragma once

#include "core/cics/lists/Symbols.h"
#include "core/trace/Trace.h"

#include <stdexcept>

namespace eyecatcher {

class Task;

/// Why a program is being called. A script has an entry point for each.
enum class Role { Analyzer, Decode, Encode, Application, Error };

/// Anything that can be LINKed to. One instance serves every task, on any thread.
class Program {
public:
    explicit Program(ProgramSource source) : m_source(std::make_shared<ProgramSource>(std::move(source))) {}
    virtual ~Program() = default;

    /// Talks to its caller only through storage. Throws Abend, or lets a StorageFault through.
    virtual void run(Task& task, Role role, Extent commarea) const = 0;

    /// How the program itself sees its COMMAREA as an application; null when it does not say.
    virtual LayoutPtr commareaLayout(Task& /*task*/) const { return {}; }

    /// As a converter, it takes the body as the client sent it, so it loses nothing to CICS's conversion.
    virtual bool readsUnconvertedBody() const { return false; }

    const QString& name() const { return m_source->name; }
    const ProgramSourcePtr& source() const { return m_source; }

private:
    ProgramSourcePtr m_source;
};

/// The programs of one snapshot of a workspace, and the built-in ones, by upper-case name.
using ProgramLibrary = QHash<QString, std::shared_ptr<const Program>>;

/// Ends the running program and all that called it, up to whoever handles abends.
class Abend : public std::runtime_error {
public:
    Abend(const QString& code, const QString& message, Location where = {})
        : std::runtime_error(code.toStdString()), report{code, message, {}, std::move(where)}
    {
    }

    /// For a program that cannot run because its source, or a copybook that it needs, is broken.
    static Abend forBrokenSource(const Problem& problem)
    {
        Abend abend(u"APCT"_s, problem.cause, problem.where);
        abend.report.brokenSource = true;
        return abend;
    }

    AbendReport report;
    /// It already has its step in the trace.
    bool announced = false;
    /// ABEND CANCEL: no HANDLE ABEND takes it.
    bool cancelsHandlers = false;
};

/// Thrown in place of calling an application when the user makes its LINK raise a condition.
class LinkRefused : public std::runtime_error {
public:
    explicit LinkRefused(Resp resp) : std::runtime_error("the LINK was refused"), resp(resp) {}

    Resp resp;
};

/// Unwinds a task that was ended from outside.
class TaskStopped : public std::runtime_error {
public:
    explicit TaskStopped(const char* why = "The task was stopped before it answered.")
        : std::runtime_error(why)
    {
    }
};

} // namespace eyecatcher
