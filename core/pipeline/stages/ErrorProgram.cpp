#include "core/pipeline/stages/Stages.h"

#include "core/cics/Conversion.h"
#include "core/cics/checks/ListChecks.h"
#include "core/cics/lists/Lists.h"
#include "core/cics/web/ErrorPage.h"
#include "core/cics/web/ResponseBuffer.h"
#include "core/text/CodePage.h"

namespace eyecatcher {
namespace {

/// The abend with which CICS ends the task once the failure is answered, if any.
QString followingAbend(const Failure& failure)
{
    switch (failure.code) {
    case WebError::AbendHandler: return u"AWBM"_s;
    case WebError::AnalyzerError:
    case WebError::AnalyzerLinkError:
    case WebError::AnalyzerDataLength:
    case WebError::NoAnalyzer:
    case WebError::CodePageError:
    case WebError::HeaderLength:
    case WebError::ReceiveError: return u"AWBA"_s;
    default: return {};
    }
}

void describeEndpoint(const Record& list, const Endpoint& endpoint, int ipv4Length, int ipv6Length)
{
    const QString text = endpoint.text();
    list.set(ipv4Length, endpoint.isIpv4() ? text.size() : 0);
    list.set(ipv4Length + 1, endpoint.isIpv4() ? text : QString());
    list.set(ipv6Length, text.size());
    list.set(ipv6Length + 1, text);
}

void describeFailure(Task& task, const Record& list, const Route& route, const Failure& failure)
{
    list.set(wbep::length, list.layout()->length());
    list.set(wbep::eyecatcher, eyecatchers::error);
    list.set(wbep::version, 2);
    list.set(wbep::errorCode, int(failure.code));
    list.set(wbep::abendCode, failure.abendCode.isEmpty() ? followingAbend(failure) : failure.abendCode);
    list.set(wbep::messageNumber, failure.message);
    list.point(wbep::messagePtr, task.storage().obtain(task.codePage().encode(messageText(failure)),
                                                       u"Message"_s, task.codePage()));
    describeEndpoint(list, task.trace().arrival.client, wbep::clientAddressLength,
                     wbep::clientIpv6AddressLength);
    describeEndpoint(list, task.trace().arrival.server, wbep::serverAddressLength,
                     wbep::serverIpv6AddressLength);
    list.set(wbep::serviceName, task.web().service->name);
    list.set(wbep::converterProgram, route.converter);
    list.set(wbep::targetProgram, route.program);
    list.set(wbep::failingProgram, failure.failingProgram);
    list.set(wbep::httpResponseCode, failure.status);
    list.set(wbep::analyzerResponse, route.analyzerResponse);
    list.set(wbep::analyzerReason, route.analyzerReason);
    list.set(wbep::converterResponse, route.converterResponse);
    list.set(wbep::converterReason, route.converterReason);
    list.set(wbep::closeConnection, u"N");
}

void offerResponse(Task& task, const Record& list, Response page)
{
    const Extent buffer = task.storage().obtain(blockLength, u"Error response"_s, task.codePage());
    task.storage().handOver(buffer.address);
    page.headers.append({"Content-Length", QByteArray::number(page.body.size())});
    const QByteArray bytes =
        task.web().request ? storedHead(task, page) + task.codePage().encode(QString::fromLatin1(page.body))
                           : QByteArray();
    task.storage().write(buffer.address, bytes);
    list.point(wbep::responsePtr, {buffer.address, int(bytes.size())});
}

Answer tailoredResponse(Task& task, const Route& route, const Record& list)
{
    const Extent content = list.target(wbep::responsePtr);
    if (!checkPointer(task, "wbep_response_ptr", list.extent(wbep::responsePtr), content))
        throw ValueError("it is outside the task's storage");
    const bool chosen = route.converting == Route::Converting::AsChosen;
    Answer answer = answerFromStorage(
        task, content, chosen ? route.pages : Conversion{&CodePage::latin1(), &regionPage(task)}, false);
    removeHeader(answer.response.headers, "Content-Length");
    answer.response.headers += task.web().written;
    return answer;
}

} // namespace

Outcome runErrorProgram(Task& task, const Route& route, const Failure& failure)
{
    WebSession& web = task.web();
    web.pending.reset();
    web.written.clear();
    web.browses.clear();
    const bool mustClose = !web.request || failure.status == 501;
    web.closing = mustClose;
    if (!web.request && (failure.code == WebError::AnalyzerError || failure.code == WebError::ReceiveError))
        return {};

    Response page = errorPage(failure.status, messageText(failure));
    page.headers += failure.headers;
    const Record list = task.allocate(lists::error(), u"Error list"_s);
    describeFailure(task, list, route, failure);
    offerResponse(task, list, page);
    try {
        task.link({.program = *task.findProgram(u"DFHWBEP"_s),
                   .role = Role::Error,
                   .call = StepKind::ErrorCall,
                   .commarea = list.extent(),
                   .layout = list.layout()});
        web.closing = mustClose || web.closing || list.text(wbep::closeConnection) == u"Y";
        if (const QString abend = followingAbend(failure);
            !abend.isEmpty() && list.number(wbep::suppressAbend) == 0)
            task.log(u"CICS"_s, "Transaction " + task.identity().transaction + " ends with abend " + abend +
                                    ", which only follows from the failure above.");
        return web.hasAnswer() ? Outcome() : tailoredResponse(task, route, list);
    } catch (const Abend& abend) {
        task.log(u"CICS"_s,
                 abendSentence("error program", "DFHWBEP", abend) + " The default response is sent.");
    } catch (const ValueError& error) {
        task.log(u"CICS"_s, "The error program's response cannot be sent: " + error.message() +
                                ". The default response is sent.");
    }
    web.pending.reset();
    web.closing = web.closing || mustClose;
    return web.request ? Answer{page} : Outcome();
}

} // namespace eyecatcher
