#include "tests/support/TestRegion.h"

#include "core/http/Response.h"
#include "core/pipeline/debug/FieldEdits.h"
#include "core/region/Examples.h"

namespace eyecatcher::test {

TestRegion::TestRegion(const QMap<QString, QByteArray>& files) : m_folder(files)
{
    if (!files.contains("eyecatcher.json"))
        m_folder.write("eyecatcher.json", R"({"format": 1})");
    m_region = std::make_unique<Region>(m_folder.path());
}

TestRegion::TestRegion(const char* example)
{
    copyExample(example, m_folder.path());
    m_region = std::make_unique<Region>(m_folder.path());
}

Arrival TestRegion::arrival(const QString& request)
{
    const RequestFile file = RequestFile::parse(request, m_folder.path("requests/test.http"));
    return m_region->arrivalFor(file.requests().at(0), file.variables());
}

TracePtr TestRegion::run(const QString& request, const QStringList& edits)
{
    FieldEdits observer(edits);
    TracePtr trace = m_region->run(arrival(request), {.observer = &observer});
    if (!observer.refusal().isEmpty() || !observer.unreached().isEmpty())
        throw ValueError(observer.refusal() + observer.unreached().join(' '));
    return trace;
}

QByteArray bodyOf(const Trace& trace)
{
    return trace.http ? parseResponse(trace.response).value_or(Response()).body : trace.response;
}

QByteArray headerOf(const Trace& trace, const char* name)
{
    return headerValue(parseResponse(trace.response).value_or(Response()).headers, name);
}

QString stepsOf(const Trace& trace)
{
    QStringList names;
    for (const Step& step : trace.steps)
        names << stepName(step.kind);
    return names.join(' ');
}

QString findingsOf(const Trace& trace)
{
    QStringList codes;
    for (const Finding& finding : trace.findings)
        codes << faultCode(finding.fault);
    return codes.join(' ');
}

QString valueAt(const Trace& trace, const QString& step, const QString& field)
{
    const int index = StepReference::parse(step).indexIn(trace);
    if (index < 0)
        throw ValueError("no step " + step + " among " + stepsOf(trace));
    return fieldAt(trace, index, field).value();
}

} // namespace eyecatcher::test
