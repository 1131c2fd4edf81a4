#pragma once

#include "core/design/checks/RequestChecks.h"

#include <stop_token>

namespace eyecatcher {

/// One request of a file, or a file that could not be run.
struct TestResult {
    /// Relative to the workspace.
    QString file;
    QString name;
    /// Of the request line; 0 for a whole file.
    int line = 0;
    /// Why it could not be run. There is then no trace.
    QList<Problem> problems;
    TracePtr trace;
    QList<CheckResult> checks;

    bool passed() const;
    /// The problems, each failed check, and after a failure the reason that the request itself failed.
    QList<Problem> failures() const;
};

/// Runs a file's requests in order, in a region of its own whose files start from their initial records and
/// are never stored. `report` is told of each result as it comes. Throws InputError for a broken workspace.
void runTestFile(const QString& folder, const QString& file, const std::function<void(TestResult)>& report,
                 const std::stop_token& stop = {});

/// "12 tests with 30 checks: 11 passed, 1 failed"
QString testSummary(const QList<TestResult>& results);

QByteArray toJUnit(const QList<TestResult>& results);

} // namespace eyecatcher
