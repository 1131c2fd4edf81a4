#include "core/trace/files/PortableRequest.h"

#include "core/http/WireRequest.h"
#include "core/text/Escape.h"

#include <QRegularExpression>
#include <QUrl>

namespace eyecatcher {
namespace {

/// Escapes blanks, controls and what is not ASCII, and leaves the rest as it was sent.
QByteArray withoutBlanks(const QByteArray& target)
{
    return target.toPercentEncoding("!\"$%&'()*+,/:;<=>?@[\\]^`{|}").replace("%25", "%");
}

void checkHeader(const Header& header)
{
    if (!isToken(header.name))
        throw ValueError('"' + printable(QString::fromUtf8(header.name)) + "\" cannot be a header's name");
    if (header.value.contains('\r') || header.value.contains('\n') || header.value.contains('\0'))
        throw ValueError("the header " + QString::fromLatin1(header.name) + " holds a line break or a null");
}

/// HTTP/2 has pseudo-headers in place of the request line, and may give each cookie a header of its own.
Headers asHttp1(const Headers& headers)
{
    Headers plain;
    for (const Header& header : headers) {
        if (header.name.startsWith(':'))
            continue;
        checkHeader(header);
        const auto cookies = std::ranges::find(plain, "cookie"_ba, &Header::name);
        if (header.name == "cookie" && cookies != plain.end())
            cookies->value += "; " + header.value;
        else
            plain << header;
    }
    for (const char* name : {"Host", "Content-Length", "Transfer-Encoding"})
        removeHeader(plain, name);
    return plain;
}

} // namespace

bool isPlainUtf8(const QByteArray& bytes)
{
    return !bytes.contains('\0') && QString::fromUtf8(bytes).toUtf8() == bytes;
}

PortableRequest PortableRequest::of(const Arrival& arrival)
{
    const QByteArray address = arrival.server.text().toLatin1();
    const QByteArray origin = (arrival.keySize > 0 ? "https://" : "http://") +
                              (arrival.server.isIpv4() ? address : '[' + address + ']') + ':' +
                              QByteArray::number(arrival.server.port);
    const Request request = parseRequest(arrival.bytes, largestFile, arrival.silence);
    if (request.refusal || request.part(request.path) == "*")
        return {.url = origin + '/', .raw = arrival.bytes};
    QByteArray target = request.path.length == 0 ? "/"_ba : request.part(request.path).toByteArray();
    if (request.query.offset > 0)
        target += '?' + request.part(request.query).toByteArray();
    return {request.part(request.method).toByteArray(), origin + withoutBlanks(target), request.http11,
            request.headers, request.body};
}

RequestDraft PortableRequest::toDraft() const
{
    static const QRegularExpression parts(R"(^(?:([a-zA-Z][a-zA-Z0-9+.-]*)://)?([^/?#]*)([^#]*))");
    const QRegularExpressionMatch match = parts.match(QString::fromUtf8(url));
    const QString scheme = match.captured(1).toLower();
    const QUrl origin("http://" + match.captured(2));
    if (!origin.isValid() || origin.host().isEmpty() ||
        (!raw && !QStringList{"", "http", "https"}.contains(scheme)))
        throw ValueError('"' + printable(QString::fromUtf8(url)) + "\" is not an http or https URL");
    if (raw)
        return draftFromWire(*raw, origin.port(0), scheme == "https");
    if (!isToken(method))
        throw ValueError('"' + printable(QString::fromUtf8(method)) + "\" cannot be a method");

    const Header* given = findHeader(headers, "Host");
    given = given ? given : findHeader(headers, ":authority");
    Headers all = asHttp1(headers);
    all.prepend(
        {"Host", given ? given->value
                       : origin.adjusted(QUrl::RemoveUserInfo).authority(QUrl::FullyEncoded).toLatin1()});
    checkHeader(all.first());
    if (!origin.userInfo().isEmpty() && !findHeader(all, "Authorization"))
        all.append(
            {"Authorization", "Basic " + (origin.userName() + ':' + origin.password()).toUtf8().toBase64()});
    if (!body.isEmpty() || method == "POST" || method == "PUT" || method == "PATCH")
        all.append({"Content-Length", QByteArray::number(body.size())});

    const QByteArray target = withoutBlanks(match.captured(3).toUtf8());
    QByteArray bytes = method + (target.startsWith('/') ? " " : " /") + target +
                       (http11 ? " HTTP/1.1\r\n" : " HTTP/1.0\r\n");
    for (const Header& header : std::as_const(all))
        bytes += header.name + ": " + header.value + "\r\n";
    return draftFromWire(bytes + "\r\n" + body, origin.port(0), scheme == "https");
}

} // namespace eyecatcher
