#pragma once

#include "core/pipeline/Region.h"
#include "tests/support/Files.h"

namespace eyecatcher::test {

/// A workspace in a temporary folder, with a region open on it.
class TestRegion {
public:
    /// From a table of relative path → content. An eyecatcher.json is supplied when there is none.
    explicit TestRegion(const QMap<QString, QByteArray>& files);
    /// A copy of a built-in example.
    explicit TestRegion(const char* example);

    const Folder& folder() const { return m_folder; }
    Region& region() { return *m_region; }

    /// The arrival of the first request in the text of a .http file.
    Arrival arrival(const QString& request);
    /// Runs that request, with edits in the form of `run --set`. Throws ValueError when one does not fit.
    TracePtr run(const QString& request, const QStringList& edits = {});

private:
    Folder m_folder;
    std::unique_ptr<Region> m_region;
};

QByteArray bodyOf(const Trace& trace);
QByteArray headerOf(const Trace& trace, const char* name);
/// The names of the steps, joined by blanks.
QString stepsOf(const Trace& trace);
/// The codes of the findings, joined by blanks.
QString findingsOf(const Trace& trace);
/// A field's value at a step such as "decode.call#2". Throws ValueError when there is no such step or field.
QString valueAt(const Trace& trace, const QString& step, const QString& field);

} // namespace eyecatcher::test
