#include "core/cics/web/Sending.h"

#include "core/cics/Task.h"
#include "core/cics/checks/CommareaChecks.h"
#include "core/text/CodePage.h"
#include "core/text/Escape.h"

namespace eyecatcher {
namespace {

void addUnlessWritten(Response& response, const QByteArray& name, const QByteArray& value)
{
    if (!findHeader(response.headers, name))
        response.headers.append({name, value});
}

void delimitBody(Task& task, Response& response)
{
    if (!mayHaveBody(response.status))
        response.body.clear();
    if (response.status / 100 == 1 || response.status == 204 || response.status == 304 ||
        findHeader(response.headers, "Transfer-Encoding"))
        return;
    const QByteArray actual = QByteArray::number(response.body.size());
    const Header* written = findHeader(response.headers, "Content-Length");
    if (!written) {
        response.headers.append({"Content-Length"_ba, actual});
        return;
    }
    bool isNumber = false;
    const bool agrees = written->value.trimmed().toLongLong(&isNumber) == response.body.size() && isNumber;
    const bool headOnly =
        task.web().request && task.web().request->methodIs("HEAD") && response.body.isEmpty();
    if (agrees || headOnly)
        return;
    task.report(Fault::ContentLengthMismatch,
                u"The program wrote Content-Length: %1, but the body has %2 bytes once converted."_s.arg(
                    printable(QString::fromLatin1(written->value)), QString::fromLatin1(actual)),
                "Leave the header out, and CICS adds the right one.");
    // The client cannot tell where the next response would start.
    task.web().closing = true;
}

void checkBodyIsConverted(Task& task, const Response& response)
{
    const QByteArray type = mediaTypeOf(headerValue(response.headers, "Content-Type"));
    if (type.isEmpty() || !isTextMediaType(type) || !readsAsOtherFamily(response.body, CodePage::latin1()))
        return;
    if (const CodePage* declared = declaredCharset(response.headers);
        declared && (declared->isEbcdic() || (declared == &CodePage::utf8() && response.body.isValidUtf8())))
        return;
    task.report(Fault::WrongCodePage,
                "The response body goes to the client in EBCDIC. " +
                    bothReadings(response.body, CodePage::latin1()),
                "Give WEB SEND the SRVCONVERT option, or let the analyzer leave conversion on.");
}

} // namespace

QByteArray frameResponse(Task& task, Response response, Framed framed)
{
    WebSession& web = task.web();
    task.trace().status = response.status;
    const bool client11 = !web.request || web.request->http11;
    response.http11 = response.http11 && client11 && framed != Framed::AsEarlyRelease;
    if (framed != Framed::AsEarlyRelease) {
        addUnlessWritten(response, "Date"_ba, httpDate(task.trace().started / 1000));
        addUnlessWritten(response, "Server"_ba, "Eyecatcher"_ba);
    }
    if (framed == Framed::Chunked) {
        removeHeader(response.headers, "Content-Length");
        addUnlessWritten(response, "Transfer-Encoding"_ba, "chunked"_ba);
    } else {
        delimitBody(task, response);
    }
    if (task.isTracing())
        checkBodyIsConverted(task, response);

    const bool wanted = web.request && !web.request->refusal && web.request->keepAlive() &&
                        (response.http11 || headerLists(web.request->headers, "Connection", "keep-alive"));
    web.closing = web.closing || !wanted || task.trace().arrival.mustClose ||
                  headerLists(response.headers, "Connection", "close");
    if (web.closing || !response.http11)
        addUnlessWritten(response, "Connection"_ba, web.closing ? "close"_ba : "Keep-Alive"_ba);

    QByteArray bytes = response.head();
    if (!web.request || !web.request->methodIs("HEAD"))
        bytes += response.body;
    return bytes;
}

void transmit(Task& task, const QByteArray& bytes)
{
    task.trace().response += bytes;
    if (Client* client = task.surroundings().client; client && !bytes.isEmpty())
        client->send(bytes);
}

const CodePage& requestCharset(Task& task)
{
    const CodePage* declared = task.web().request ? declaredCharset(task.web().request->headers) : nullptr;
    return declared ? *declared : CodePage::latin1();
}

QString requestCharsetReason(Task& task)
{
    const std::optional<Request>& request = task.web().request;
    if (!request || headerParameter(headerValue(request->headers, "Content-Type"), "charset").isEmpty())
        return u"the request names no charset"_s;
    return declaredCharset(request->headers) ? u"the request's Content-Type names it"_s
                                             : u"the request names a charset that is not supported"_s;
}

void checkDeclaredCharset(Task& task, const Response& response, const CodePage& used)
{
    if (!task.isTracing() || std::ranges::all_of(response.body, [](char byte) { return uchar(byte) < 0x80; }))
        return;
    const CodePage* declared = declaredCharset(response.headers);
    if (declared && declared->decode(response.body) != used.decode(response.body)) {
        task.report(
            Fault::CharsetAssumed,
            u"The response says that it is %1, but it was converted to %2: Content-Type does not choose the conversion."_s
                .arg(declared->title(), used.title()),
            "Name the character set in wbra_characterset, or in the CHARACTERSET option of WEB SEND.");
    }
}

} // namespace eyecatcher
