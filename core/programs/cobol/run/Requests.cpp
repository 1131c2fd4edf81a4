// What the workbench does for a program that waits at a site.

#include "core/programs/cobol/run/Activation.h"

#include "core/text/Escape.h"
#include "core/text/Spelling.h"

#include <QtEndian>

namespace eyecatcher::cobol {
namespace {

/// The condition that HANDLE CONDITION ERROR names, which stands for all that have no handler of their own.
constexpr Resp anyError{1};
constexpr std::size_t mostPushedHandlers = 1000;

/// AEY9 is CICS's abend for a command that the region does not support.
Abend unsupportedAbend(Task& task, const QString& what)
{
    return {"AEY9", u"%1 A script of the same name, programs/%2.js, can stand in for this program."_s.arg(
                        asSentence(what), task.frame().program->name())};
}

} // namespace

int Activation::serve(const Site& site)
{
    switch (site.kind) {
    case Site::Kind::Command: return runCommand(site);
    case Site::Kind::Unsupported: throw unsupportedAbend(m_task, site.message);
    case Site::Kind::Call: call(site); break;
    case Site::Kind::Cancel: cancel(site); break;
    case Site::Kind::StopRun: m_task.frame().ending = true; break;
    default: setHandlers(site);
    }
    return 0;
}

int Activation::runCommand(const Site& site)
{
    try {
        const Command command = operands().runCommand(site);
        if (!command.condition() || site.handled)
            return 0;
        const QMap<Resp, int>& labels = m_handlers.conditions;
        const int label =
            labels.value(command.condition()->resp, labels.value(anyError, Site::defaultAction));
        if (label == Site::defaultAction)
            throw command.unhandled();
        return std::max(label, 0);
    } catch (const ValueError& error) {
        throw unsupportedAbend(m_task, error.message());
    }
}

void Activation::setHandlers(const Site& site)
{
    Resp resp = Resp::Normal;
    if (site.kind == Site::Kind::Handle) {
        for (const auto& [condition, label] : site.labels)
            m_handlers.conditions[condition] = label;
    } else if (site.kind == Site::Kind::HandleAbend) {
        if (site.label > 0 || !site.operands.empty()) {
            m_handlers.abendLabel = site.label;
            m_handlers.abendProgram = site.operands.empty() ? QString() : operands().name(site.operands[0]);
        }
        m_handlers.catchesAbends =
            site.activates && (m_handlers.abendLabel > 0 || !m_handlers.abendProgram.isEmpty());
    } else if (site.kind == Site::Kind::PushHandle && m_pushed.size() < mostPushedHandlers) {
        m_pushed.push_back(std::exchange(m_handlers, {}));
    } else if (site.kind == Site::Kind::PopHandle && !m_pushed.empty()) {
        m_handlers = m_pushed.back();
        m_pushed.pop_back();
    } else {
        resp = Resp::InvReq;
    }
    operands().setOutcome(site, resp, 0);
    if (resp != Resp::Normal && !site.handled)
        throw Abend(unhandledAbendCode(resp), "PUSH HANDLE and POP HANDLE do not pair up");
}

void Activation::call(const Site& site)
{
    wire::Control& control = m_worker->exchange().control;
    const QString name = operands().name(site.operands[0]);
    const Program* program = m_task.findProgram(name);
    control.missing = program ? 0 : 1;
    control.returnCode = 0;
    if (!program && site.handled)
        return;
    if (!program) {
        throw Abend("4038",
                    u"CALL found no program %1; a script, programs/%1.js, can stand in for it.%2"_s.arg(
                        printable(name), suggestion(name, m_task.programNames())));
    }

    AddressSpace& storage = m_task.storage();
    Frame& frame = m_task.frame();
    Subroutine subroutine{.kept = kept(), .channels = frame.channels, .random = random()};
    const std::span passed = std::span(site.operands).subspan(1);
    const auto isCopy = [](const Operand& each) {
        return each.kind != Operand::Kind::None && (each.copied || each.kind != Operand::Kind::Item);
    };
    for (const Operand& each : passed) {
        subroutine.arguments.push_back(isCopy(each)
                                           ? storage.obtain(operands().bytes(each), u"CALL argument"_s,
                                                            m_task.codePage(), m_task.writer())
                                       : each.kind == Operand::Kind::Item ? operands().extent(each)
                                                                          : Extent());
    }

    Link link{.program = *program,
              .role = Role::Application,
              .call = StepKind::LinkCall,
              .channels = frame.channels};
    if (const ProgramFile* file = m_task.workspace().program(name);
        file && file->kind == ProgramKind::Cobol) {
        link.commarea = frame.commarea;
        link.layout = frame.layout;
        link.subroutine = &subroutine;
    } else if (const std::vector<Extent>& all = subroutine.arguments; !all.empty()) {
        // Any other kind of program takes one area: the first argument after DFHEIBLK and DFHCOMMAREA.
        link.commarea =
            all[all[0].address == m_task.eib().address() ? std::min<std::size_t>(2, all.size() - 1) : 0];
    }
    m_task.link(link);

    for (std::size_t index = 0; index < passed.size(); ++index) {
        const Extent argument = subroutine.arguments[index];
        if (passed[index].kind == Operand::Kind::Address && !passed[index].copied)
            operands().setNumber(passed[index], qFromBigEndian<Address>(storage.read(argument).data()));
        if (isCopy(passed[index]))
            storage.release(argument.address);
    }
    control.returnCode = subroutine.returnCode;
    frame.ending = subroutine.endsLevel;
}

void Activation::cancel(const Site& site)
{
    for (const Operand& each : site.operands) {
        const Address address = kept().take(operands().name(each));
        if (m_task.storage().areaAt(address))
            m_task.storage().release(address);
    }
}

} // namespace eyecatcher::cobol
