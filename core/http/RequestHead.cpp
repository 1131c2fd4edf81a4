#include "core/http/RequestHead.h"

#include "core/text/Escape.h"

#include <algorithm>
#include <cctype>

namespace eyecatcher {
namespace {

using Verdict = std::optional<Refusal>;

QString shown(QByteArrayView bytes)
{
    return u'"' + printable(QString::fromLatin1(bytes), 60) + u'"';
}

Refusal malformed(const QString& cause)
{
    return {Refusal::Kind::Malformed, 400, cause};
}

Verdict checkLines(const QByteArray& head)
{
    int line = 1;
    for (qsizetype end = head.indexOf('\n'); end >= 0; end = head.indexOf('\n', end + 1), ++line) {
        if (end == 0 || head[end - 1] != '\r') {
            return Refusal{Refusal::Kind::BareLineFeed, 400,
                           u"line %1 of the request ends in a bare LF, and HTTP needs CR LF"_s.arg(line),
                           end};
        }
        if (end + 1 < head.size() && (head[end + 1] == ' ' || head[end + 1] == '\t'))
            return malformed(
                u"line %1 of the request starts with a blank; headers may not be folded"_s.arg(line + 1));
    }
    return {};
}

bool isVersionNumber(QByteArrayView text)
{
    return text.size() == 8 && text.startsWith("HTTP/") && std::isdigit(uchar(text[5])) != 0 &&
           text[6] == '.' && std::isdigit(uchar(text[7])) != 0;
}

Refusal refusalFor(Framing::Fault fault, const Request& request, qsizetype headersRead)
{
    const QList<QByteArray> lines = request.head.split('\n');
    const QByteArrayView version = request.part(request.version);
    switch (fault) {
    case Framing::Fault::Version:
        if (isVersionNumber(version))
            return {Refusal::Kind::Unsupported, 505,
                    shown(version) + " is not supported; use HTTP/1.1 or 1.0"};
        [[fallthrough]];
    case Framing::Fault::Method:
    case Framing::Fault::Target:
        return malformed(shown(lines[0].trimmed()) + " is not a request line such as GET / HTTP/1.1");
    case Framing::Fault::ContentLength:
        return malformed("Content-Length must be one decimal number, and cannot go with Transfer-Encoding");
    case Framing::Fault::TransferEncoding:
        return malformed("Transfer-Encoding may appear once, and cannot go with Content-Length");
    default:
        return malformed(shown(lines.value(headersRead + 1).trimmed()) +
                         " is not a header such as Name: value");
    }
}

/// The host of an authority that lies in the head, without its port.
std::optional<Span> hostIn(const Request& request, Span authority)
{
    const QByteArrayView text = request.part(authority);
    const auto allowed = [](char c) {
        return (uchar(c) < 128 && std::isalnum(c) != 0) || QByteArrayView("-._~!$&'()*+,;=%:[]").contains(c);
    };
    if (!std::ranges::all_of(text, allowed))
        return {};
    const qsizetype colon = text.lastIndexOf(':');
    if (colon > text.lastIndexOf(']'))
        authority.length = int(colon);
    return authority;
}

Verdict findHost(Request& request)
{
    int count = 0;
    int lineStart = request.headerBlock.offset;
    for (const Header& header : std::as_const(request.headers)) {
        if (header.name.size() == 4 && header.name.compare("host", Qt::CaseInsensitive) == 0) {
            const int start = int(request.head.indexOf(header.value, lineStart + 5));
            const std::optional<Span> host = hostIn(request, {start, int(header.value.size())});
            if (!host)
                return malformed(shown(header.value) + " in the Host header is not a host name");
            request.host = *host;
            ++count;
        }
        lineStart = int(request.head.indexOf('\n', lineStart)) + 1;
    }
    if (count > 1)
        return malformed("the request has more than one Host header");
    if (count == 0 && request.http11)
        return malformed("an HTTP/1.1 request needs a Host header");
    return {};
}

Verdict takeAbsoluteUri(Request& request)
{
    const QByteArrayView target = request.part(request.path);
    // CONNECT has a form of its own, and is refused later as a method.
    if (target.startsWith('/') || request.methodIs("CONNECT") ||
        (target == "*" && request.methodIs("OPTIONS")))
        return {};
    const QByteArray lower = target.toByteArray().toLower();
    if (!lower.startsWith("http://") && !lower.startsWith("https://"))
        return malformed(shown(target) + " is neither a path that starts with / nor an http URL");
    const int start = int(target.indexOf("//")) + 2;
    const int slash = target.indexOf('/', start) < 0 ? int(target.size()) : int(target.indexOf('/', start));
    const std::optional<Span> host = hostIn(request, {request.path.offset + start, slash - start});
    if (!host || host->length == 0)
        return malformed(shown(target) + " does not name a host");
    request.host = *host;
    request.path = {request.path.offset + slash, request.path.length - slash};
    return {};
}

Verdict checkBodyFraming(const Request& request)
{
    if (!findHeader(request.headers, "Transfer-Encoding"))
        return {};
    QList<QByteArray> codings;
    for (const Header& header : request.headers) {
        if (header.name.compare("Transfer-Encoding", Qt::CaseInsensitive) != 0)
            continue;
        for (const QByteArray& coding : header.value.toLower().split(','))
            codings << coding.trimmed();
    }
    if (!request.http11)
        return malformed("an HTTP/1.0 request cannot have a Transfer-Encoding");
    if (findHeader(request.headers, "Content-Length"))
        return malformed("the request has both Transfer-Encoding and Content-Length");
    if (codings.contains("chunked") && codings.indexOf("chunked") != codings.size() - 1)
        return malformed("chunked must be the last transfer coding");
    if (codings.first() != "chunked")
        return Refusal{Refusal::Kind::Unsupported, 501,
                       "the transfer coding " + shown(codings.first()) +
                           " is not supported; only chunked is"};
    return {};
}

} // namespace

void markRequestLine(Request& request)
{
    const QByteArrayView head = request.head;
    const auto find = [head](QByteArrayView stops, int from) {
        const auto isStop = [stops](char c) { return c == '\r' || c == '\n' || stops.contains(c); };
        return int(std::find_if(head.begin() + from, head.end(), isStop) - head.begin());
    };
    const auto past = [head](char separator, int at) {
        return at < head.size() && head[at] == separator ? at + 1 : at;
    };

    request.method = {0, find(" ", 0)};
    const int path = past(' ', request.method.end());
    request.path = {path, find(" ?", path) - path};
    const int query = past('?', request.path.end());
    const int targetEnd = find(" ", query);
    request.query = query > request.path.end() ? Span{query, targetEnd - query} : Span{};
    const int version = past(' ', targetEnd);
    request.version = {version, find("", version) - version};
    const int headers = past('\n', past('\r', request.version.end()));
    request.headerBlock = {headers, int(head.size()) - headers};
}

void readRequestHead(Request& request, Framing& framing)
{
    markRequestLine(request);
    request.refusal = checkLines(request.head);
    if (request.refusal)
        return;
    framing.putHead(request.head);
    request.headers = std::move(framing.message().headers);
    request.http11 = framing.message().http11;
    if (framing.fault() != Framing::Fault::None) {
        request.refusal = refusalFor(framing.fault(), request, request.headers.size());
        return;
    }
    request.contentLength = qint64(std::min<quint64>(framing.announcedLength(), INT64_MAX));
    request.refusal = findHost(request);
    if (!request.refusal)
        request.refusal = takeAbsoluteUri(request);
    if (!request.refusal)
        request.refusal = checkBodyFraming(request);
}

} // namespace eyecatcher
