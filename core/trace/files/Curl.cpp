#include "core/trace/files/Curl.h"

#include "core/trace/files/Masking.h"
#include "core/trace/files/PortableRequest.h"
#include "core/trace/files/ShellWords.h"

namespace eyecatcher {
namespace {

/// Well below what the system allows for one argument.
constexpr qsizetype longestArgument = 32768;

QString pipedIn(const QByteArray& bytes)
{
    return "printf " + quoteForShell(toPrintfFormat(bytes)) + " | ";
}

QString firstLineFor(const PortableRequest& request)
{
    QString line = "curl " + quoteForShell(request.url);
    if (request.url.contains('[') || request.url.contains(']') || request.url.contains('{') ||
        request.url.contains('}'))
        line += " --globoff";
    if (request.url.contains("/."))
        line += " --path-as-is";
    if (!request.http11)
        line += " --http1.0";
    if (request.method == "HEAD" && request.body.isEmpty())
        line += " --head";
    else if (request.method != (request.body.isEmpty() ? "GET" : "POST"))
        line += " -X " + quoteForShell(request.method);
    return line;
}

} // namespace

QString toCurl(const Arrival& arrival, Credentials credentials)
{
    PortableRequest request =
        PortableRequest::of(credentials == Credentials::Mask ? withoutCredentials(arrival) : arrival);
    const QByteArray authority = request.url.split('/').at(2);
    // For telnet, curl sends its input as it is.
    if (request.raw)
        return pipedIn(*request.raw) + "curl " + quoteForShell("telnet://" + authority);

    QStringList lines{firstLineFor(request)};
    if (!request.body.isEmpty())
        removeHeader(request.headers, "Content-Length");
    removeHeader(request.headers, "Transfer-Encoding");
    request.headers.removeAll(Header{"Host", authority});
    for (const Header& header : std::as_const(request.headers))
        lines << "-H " + quoteForShell(header.name + (header.value.isEmpty() ? ";"_ba : ": " + header.value));
    if (request.body.isEmpty())
        return lines.join(" \\\n  ");
    if (!findHeader(request.headers, "Content-Type"))
        lines << "-H 'Content-Type:'";
    const QString data = quoteForShell(request.body);
    const bool piped = data.startsWith(u'$') || request.body.size() > longestArgument;
    lines << (piped ? u"--data-binary @-"_s : "--data-raw " + data);
    return (piped ? pipedIn(request.body) : QString()) + lines.join(" \\\n  ");
}

} // namespace eyecatcher
