#include "core/trace/StageSummary.h"

namespace eyecatcher {
namespace {

std::optional<Stage> ownStage(const Step& step)
{
    if (step.depth > 0)
        return {};
    switch (step.kind) {
    case StepKind::Receive: return Stage::Receive;
    case StepKind::Route: return Stage::Route;
    case StepKind::AnalyzerCall:
    case StepKind::AnalyzerReturn: return Stage::Analyzer;
    case StepKind::BliCall:
    case StepKind::BliReturn: return Stage::BusinessLogic;
    case StepKind::DecodeCall:
    case StepKind::DecodeReturn: return Stage::Decode;
    case StepKind::ProgramCall:
    case StepKind::ProgramReturn: return Stage::Program;
    case StepKind::EncodeCall:
    case StepKind::EncodeReturn: return Stage::Encode;
    case StepKind::ErrorCall:
    case StepKind::ErrorReturn: return Stage::Error;
    case StepKind::Send: return Stage::Send;
    default: return {};
    }
}

} // namespace

Stage stageOf(const Trace& trace, int step)
{
    for (; step >= 0; --step) {
        if (const std::optional<Stage> stage = ownStage(trace.steps[step]))
            return *stage;
    }
    return Stage::Receive;
}

QList<StageSummary> summariseStages(const Trace* trace)
{
    using State = StageSummary::State;
    QList<StageSummary> stages;
    for (const char* title :
         {"Receive", "Route", "Analyzer", "BLI", "Decode", "Program", "Encode", "Error", "Send"})
        stages.append({Stage(stages.size()), title});
    if (!trace)
        return stages;

    Stage current = Stage::Receive;
    int furthest = 0;
    for (int index = 0; index <= trace->lastStep(); ++index) {
        const Step& step = trace->steps[index];
        const std::optional<Stage> own = ownStage(step);
        current = own.value_or(current);
        furthest = std::max(furthest, int(current));
        StageSummary& stage = stages[int(current)];
        if (own && (isCall(step.kind) || stage.entries.isEmpty())) {
            stage.entries << index;
            stage.subtitle =
                trace->programAt(index).isEmpty() ? step.note.section(" as ", 0, 0) : trace->programAt(index);
        }
        const bool failed = step.failed && (step.depth == 0 || step.kind == StepKind::Abend);
        stage.state = failed || stage.state == State::Failed ? State::Failed : State::Done;
    }
    for (StageSummary& stage : stages) {
        if (stage.state == State::Ahead && (trace->finished || int(stage.stage) < furthest))
            stage.state = State::Skipped;
    }
    for (const Finding& finding : trace->findings) {
        StageSummary& stage = stages[int(stageOf(*trace, std::min(finding.step, trace->lastStep())))];
        ++stage.findings;
        stage.hasErrorFinding = stage.hasErrorFinding || severityOf(finding.fault) == Severity::Error;
    }
    return stages;
}

FirstCause firstCause(const Trace& trace)
{
    if (trace.cause.isEmpty() || trace.steps.empty())
        return {-1, trace.cause};
    const int failedAt = std::clamp(trace.causeStep, 0, trace.lastStep());
    for (const Finding& finding : trace.findings) {
        if (severityOf(finding.fault) != Severity::Error || finding.step > failedAt || trace.stopped)
            continue;
        const bool abendSaysIt = finding.step == failedAt && trace.steps[failedAt].kind == StepKind::Abend;
        return {finding.step, abendSaysIt ? trace.cause : finding.message, finding.extent};
    }
    return {failedAt, trace.cause};
}

} // namespace eyecatcher
