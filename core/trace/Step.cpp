#include "core/trace/Step.h"

namespace eyecatcher {

QStringList stepNames()
{
    static const QStringList names{"receive",        "route",        "analyzer.call", "analyzer.return",
                                   "bli.call",       "decode.call",  "decode.return", "program.call",
                                   "program.return", "encode.call",  "encode.return", "bli.return",
                                   "error.call",     "error.return", "send",          "command",
                                   "link.call",      "link.return",  "abend",         "statement"};
    return names;
}

QString stepName(StepKind kind)
{
    return stepNames().at(int(kind));
}

std::optional<StepKind> stepKindNamed(QStringView name)
{
    const qsizetype index = stepNames().indexOf(name.toString().toLower());
    return index < 0 ? std::nullopt : std::optional(StepKind(index));
}

bool isCall(StepKind kind)
{
    using enum StepKind;
    return kind == AnalyzerCall || kind == BliCall || kind == DecodeCall || kind == ProgramCall ||
           kind == EncodeCall || kind == ErrorCall || kind == LinkCall;
}

} // namespace eyecatcher
