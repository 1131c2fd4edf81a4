#pragma once

#include "core/cics/Surroundings.h"
#include "core/trace/FieldLookup.h"

namespace eyecatcher {

/// Makes edits that are given as text, as `run --set` gives them: `STEP:FIELD=VALUE`. At a command, FIELD
/// may be an option or RESP; at any step of a program, ABEND injects one.
class FieldEdits : public Observer {
public:
    /// Throws ValueError for a text of another form, or an unknown step.
    explicit FieldEdits(const QStringList& texts);

    /// Stops the task when an edit does not fit.
    void onStep(Task& task) override;

    /// Why an edit did not fit; empty when all did.
    const QString& refusal() const { return m_refusal; }
    /// The texts whose step no task has reached.
    QStringList unreached() const;

private:
    struct Wanted {
        QString text;
        StepReference step;
        QString field;
        QString value;
        bool reached = false;
    };

    QList<Wanted> m_wanted;
    QString m_refusal;
};

} // namespace eyecatcher
