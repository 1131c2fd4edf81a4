#pragma once

#include "core/trace/Trace.h"

namespace eyecatcher {

enum class Stage { Receive, Route, Analyzer, BusinessLogic, Decode, Program, Encode, Error, Send };

/// What became of one stage of the pipeline.
struct StageSummary {
    enum class State { Ahead, Done, Skipped, Failed };

    Stage stage = Stage::Receive;
    QString title;
    State state = State::Ahead;
    /// Its program, URIMAP or status.
    QString subtitle;
    /// The step at which it was entered, each time.
    QList<int> entries;
    int findings = 0;
    bool hasErrorFinding = false;
};

/// Every stage, in order. A null trace gives them all as ahead.
QList<StageSummary> summariseStages(const Trace* trace);

/// The stage that a step belongs to; for a nested step, the one that it is inside.
Stage stageOf(const Trace& trace, int step);

/// The step that shows why an exchange failed, and the sentence that says so: an error finding that came
/// before the failure, else the failure itself. The step is -1 when it did not fail.
struct FirstCause {
    int step = -1;
    QString sentence;
    Extent extent;
};
FirstCause firstCause(const Trace& trace);

} // namespace eyecatcher
