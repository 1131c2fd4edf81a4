#include "core/pipeline/stages/Outcome.h"

#include "core/text/Escape.h"

namespace eyecatcher {
namespace {

QString messageId(int number)
{
    return number == 0 ? u"CICS"_s : "DFHWB" + QString::number(number).rightJustified(4, u'0');
}

} // namespace

Failure fail(Task& task, Failure failure)
{
    Trace& trace = task.trace();
    failure.cause = asSentence(failure.cause);
    failure.cause[0] = failure.cause[0].toUpper();
    task.log(messageId(failure.message), failure.cause);
    task.blame(failure.cause, trace.lastStep());
    if (!trace.steps.empty()) {
        trace.steps.back().failed = true;
        trace.log.back().step = trace.lastStep();
        for (Finding& finding : trace.findings)
            finding.step = std::min(finding.step, trace.lastStep());
    }
    return failure;
}

QString abendSentence(const QString& role, const QString& program, const Abend& abend)
{
    return u"The %1 %2 abended with %3."_s.arg(role, program, abend.report.code);
}

QString messageText(const Failure& failure)
{
    return failure.message == 0 ? failure.cause : messageId(failure.message) + ' ' + failure.cause;
}

} // namespace eyecatcher
