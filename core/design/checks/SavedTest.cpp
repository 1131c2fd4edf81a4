#include "core/design/checks/SavedTest.h"

#include "core/design/checks/Expectation.h"
#include "core/http/Response.h"
#include "core/http/WireRequest.h"
#include "core/pipeline/Pipeline.h"
#include "core/programs/mapping/Json.h"

namespace eyecatcher {
namespace {

constexpr int mostJsonChecks = 20;
constexpr int deepestJsonCheck = 8;
constexpr int longestQuote = 120;

/// Braces are escaped, so that none is taken for a variable.
QString checkString(const QString& text)
{
    return jsonString(text).replace(u'{', u"\\u007b"_s);
}

void addJsonChecks(QStringList& checks, const JsonValue& value, const QString& path, int depth)
{
    using enum JsonValue::Kind;
    if (checks.size() >= mostJsonChecks || depth > deepestJsonCheck || value.text.size() > longestQuote)
        return;
    const QString subject = "json " + (path.startsWith(u"$.") ? path.sliced(2) : path);
    if (value.kind == Array)
        checks << subject + ".length = " + QString::number(value.count);
    else if (value.kind == String)
        checks << subject + " = " + checkString(value.toString());
    else if (value.kind != Object)
        checks << subject + " = " + (value.kind == Null ? u"null"_s : value.toString());
    int index = 0;
    for (const JsonValue& child : value) {
        const QString step =
            value.kind == Array ? u"[%1]"_s.arg(index++) : jsonPathStep(QString::fromUtf8(child.key));
        addJsonChecks(checks, child, path + step, depth + 1);
    }
}

QStringList bodyChecks(const QString& body)
{
    QStringList checks;
    if (const JsonText json(body.toUtf8()); json.problem().isEmpty())
        addJsonChecks(checks, json.root(), u"$"_s, 0);
    if (!checks.isEmpty() || body.trimmed().isEmpty())
        return checks;
    // Of a page, the longest line is likelier to be its content than the first.
    const QStringList lines = body.split(u'\n');
    return {"body contains " +
            checkString(std::ranges::max(lines, {}, &QString::size).trimmed().left(longestQuote))};
}

} // namespace

RequestDraft requestOf(const Trace& trace, const Definitions& definitions)
{
    const Arrival& arrival = trace.arrival;
    const TcpipService* service = definitions.service(arrival.service);
    const int port = service && service != definitions.serviceForPort(0) ? service->port : 0;
    RequestDraft draft = trace.http ? draftFromWire(arrival.bytes, port, arrival.keySize > 0 && port != 0)
                                    : RequestDraft{.target = u"tcp://localhost:%1"_s.arg(
                                                       service ? service->port : arrival.server.port),
                                                   .raw = arrival.bytes};
    if (arrival.direct)
        draft.directives.append({"link", directLinkText(*arrival.direct)});
    return draft;
}

QStringList checksFor(const Trace& trace)
{
    QStringList checks;
    if (const std::optional<Response> response = trace.http ? parseResponse(trace.response) : std::nullopt) {
        checks << u"status %1"_s.arg(response->status);
        for (const char* name : {"Content-Type", "Location"}) {
            if (const Header* header = findHeader(response->headers, name))
                checks << u"header %1 = %2"_s.arg(name, checkString(bodyText({}, header->value)));
        }
    }
    // An error page that CICS wrote is not the flow's own answer.
    if (trace.cause.isEmpty())
        checks << bodyChecks(Probe::parse(u"body"_s).look(trace).value.value_or(QString()));
    if (trace.abend)
        checks << "abend " + trace.abend->code;
    for (const Finding& finding : trace.findings)
        checks << "finding " + faultCode(finding.fault);
    if (trace.findings.empty())
        checks << u"no findings"_s;
    checks.removeDuplicates();
    // Some names, such as one with an = in it, cannot be written in a check.
    checks.removeIf([&trace](const QString& check) {
        try {
            return check.contains(u"{{") || Expectation::parse(check).missIn(trace).has_value();
        } catch (const ValueError&) {
            return true;
        }
    });
    return checks;
}

} // namespace eyecatcher
