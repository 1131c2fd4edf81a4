#include "core/programs/builtin/Builtins.h"

#include "core/cics/Task.h"
#include "core/cics/web/ErrorPage.h"
#include "core/text/Escape.h"

namespace eyecatcher {
namespace {

Response soapFault(const QByteArray& mediaType, const QString& reason)
{
    const QString envelope =
        mediaType == "text/xml"
            ? uR"(<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body><soap:Fault>)"
              "<faultcode>soap:Client</faultcode><faultstring>%1</faultstring>"_s
            : uR"(<soap:Envelope xmlns:soap="http://www.w3.org/2003/05/soap-envelope"><soap:Body><soap:Fault>)"
              R"(<soap:Code><soap:Value>soap:Sender</soap:Value></soap:Code><soap:Reason><soap:Text xml:lang="en">%1)"
              "</soap:Text></soap:Reason>"_s;
    return {.status = 500,
            .headers = {{"Content-Type", mediaType + "; charset=UTF-8"}},
            .body = R"(<?xml version="1.0" encoding="UTF-8"?>)" +
                    envelope.arg(escapeMarkup(reason)).toUtf8() +
                    "</soap:Fault></soap:Body></soap:Envelope>"};
}

} // namespace

void errorApplication(Task& task, Extent)
{
    WebSession& web = task.web();
    if (!web.request)
        throw Abend("AEIP", "DFHWBERX answers only HTTP requests");
    const QString path = printable(QString::fromLatin1(web.request->part(web.request->path)), 200);
    const QString reason = "Nothing is defined for " + path + '.';
    const QByteArray type = mediaTypeOf(headerValue(web.request->headers, "Content-Type"));
    if (web.request->methodIs("POST") && (type == "text/xml" || type == "application/soap+xml")) {
        web.pending = soapFault(type, reason);
    } else {
        web.pending = errorPage(404, reason);
        web.pending->headers = {{"Content-Type", "text/html; charset=UTF-8"}};
    }
    if (web.uriMap.isEmpty())
        task.blame("No URIMAP matches " + path + ", so the analyzer chose DFHWBERX.", 1);
}

void defaultErrorProgram(Task&, Extent) {}

} // namespace eyecatcher
