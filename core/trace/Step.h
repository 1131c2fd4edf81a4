#pragma once

#include "core/storage/Journal.h"

#include <QList>
#include <QStringList>

#include <optional>

namespace eyecatcher {

enum class StepKind : quint8 {
    Receive,
    Route,
    AnalyzerCall,
    AnalyzerReturn,
    BliCall,
    DecodeCall,
    DecodeReturn,
    ProgramCall,
    ProgramReturn,
    EncodeCall,
    EncodeReturn,
    BliReturn,
    ErrorCall,
    ErrorReturn,
    Send,
    Command,
    LinkCall,
    LinkReturn,
    /// In place of the return of a program that abended.
    Abend,
    /// A COBOL statement that is about to run.
    Statement,
};

/// "analyzer.call"
QString stepName(StepKind kind);
std::optional<StepKind> stepKindNamed(QStringView name);
QStringList stepNames();
bool isCall(StepKind kind);

/// One row of what a step decided, or of a command's options and results.
struct Detail {
    enum class Kind : quint8 { Fact, Option, Result };

    QString name;
    QString value;
    Kind kind = Kind::Fact;

    bool operator==(const Detail&) const = default;
};

struct Step {
    StepKind kind = StepKind::Receive;
    /// The request went wrong here.
    bool failed = false;
    /// 0 in the pipeline itself, 1 for a program's commands, 2 for what it LINKs to, 3 for that one's
    /// commands.
    quint16 depth = 0;
    /// The program that is called, returns, or is running, with its line where that is known.
    Writer place;
    /// The parameter list, COMMAREA or message that the step is about.
    Extent commarea;
    LayoutPtr layout;
    /// What happened, in a few words; for a command, its name.
    QString note;
    QList<Detail> details;
};

} // namespace eyecatcher
