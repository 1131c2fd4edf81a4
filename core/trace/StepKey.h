#pragma once

#include "core/trace/Trace.h"

#include <QHash>

namespace eyecatcher {

/// Names steps so that they can be matched between two runs that do not take quite the same path:
/// "the second READQ TS of ACCTINQ". Ask for the steps of one trace in order.
class StepKeys {
public:
    QString next(const Trace& trace, int step)
    {
        const Step& own = trace.steps[step];
        QString key = stepName(own.kind);
        if (own.depth > 0)
            key += ' ' + trace.programAt(step);
        if (own.kind == StepKind::Command)
            key += ' ' + own.note;
        return key + '#' + QString::number(++m_seen[key]);
    }

    static QStringList of(const Trace& trace)
    {
        StepKeys keys;
        QStringList all;
        for (int step = 0; step <= trace.lastStep(); ++step)
            all << keys.next(trace, step);
        return all;
    }

private:
    QHash<QString, int> m_seen;
};

} // namespace eyecatcher
