// Commands that order tasks among themselves: syncpoints and enqueues.

#include "core/cics/commands/Declare.h"

#include "core/cics/files/UnitOfWork.h"
#include "core/text/Escape.h"

namespace eyecatcher::commands {
namespace {

constexpr int longestResource = 255;

void syncpoint(Task& task, Command& command)
{
    try {
        if (command.has("ROLLBACK"))
            task.resources().backOut();
        else
            task.resources().commit();
    } catch (const InputError& error) {
        raise(Resp::RolledBack, 0, error.message());
    }
}

QByteArray resourceOf(const Command& command)
{
    QByteArray resource = command.data("RESOURCE");
    if (resource.isEmpty() || resource.size() > longestResource)
        raise(Resp::LengErr, 1,
              u"a resource has 1 to %1 bytes, not %2"_s.arg(longestResource).arg(resource.size()));
    if (!command.hasValidCvda("MAXLIFETIME"))
        raise(Resp::InvReq, 2, "MAXLIFETIME is UOW or TASK");
    return resource;
}

void enqueue(Task& task, Command& command)
{
    using Lifetime = UnitOfWork::Lifetime;
    const QByteArray resource = resourceOf(command);
    const QString what = "the resource " + printable(trimmedText(resource, task.codePage()));
    if (!task.resources().work().lock(task, "ENQ " + resource, what, command.has("NOSUSPEND"),
                                      command.is("MAXLIFETIME", u"TASK") ? Lifetime::Task
                                                                         : Lifetime::UnitOfWork))
        raise(Resp::EnqBusy, 0, "another task holds " + what);
}

void dequeue(Task& task, Command& command)
{
    task.resources().work().unlock("ENQ " + resourceOf(command));
}

} // namespace

Table synchronization()
{
    const OptionSpec resource = required(dataIn("RESOURCE", "LENGTH"));
    const OptionSpec lifetime = cvdaIn("MAXLIFETIME", {"UOW", "LUW", "TASK"});
    return {
        {"SYNCPOINT", 0x1602, syncpoint, {flag("ROLLBACK")}},
        {"ENQ", 0x1204, enqueue, {resource, numberIn("LENGTH"), lifetime, flag("NOSUSPEND")}},
        {"DEQ", 0x1206, dequeue, {resource, numberIn("LENGTH"), lifetime}},
    };
}

} // namespace eyecatcher::commands
