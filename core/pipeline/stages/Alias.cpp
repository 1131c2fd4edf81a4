#include "core/pipeline/stages/Stages.h"

#include "core/cics/checks/ListChecks.h"
#include "core/cics/lists/Lists.h"
#include "core/cics/web/ErrorPage.h"
#include "core/pipeline/stages/BusinessLogic.h"
#include "core/text/CodePage.h"

namespace eyecatcher {
namespace {

void describeCall(Task& task, const Record& list, const Route& route, const RequestBlock& block)
{
    const Arrival& arrival = task.trace().arrival;
    list.set(wbbl::length, list.layout()->length());
    list.set(wbbl::eyecatcher, eyecatchers::businessLogic);
    list.set(wbbl::statusSize, wbbl::statusSizeValue);
    list.set(wbbl::mode, u"P");
    list.set(wbbl::version, wbbl::currentVersion);
    list.set(wbbl::prologSize, wbbl::prologSizeValue);
    list.set(wbbl::vectorSize, wbbl::vectorSizeValue);
    if (!route.converter.isEmpty())
        list.set(wbbl::converterProgram, route.converter);
    if (!route.program.isEmpty())
        list.set(wbbl::serverProgram, route.program);
    list.setBytes(wbbl::userToken, route.userToken);
    list.set(wbbl::sslKeySize, arrival.keySize);

    const QString client = arrival.client.text();
    if (arrival.client.isIpv4()) {
        list.set(wbbl::clientAddress, arrival.client.ipv4());
        list.set(wbbl::clientAddressLength, client.size());
        list.set(wbbl::clientAddressString, client);
    }
    list.setBytes(wbbl::clientIpv6Address, arrival.client.bytes());
    list.set(wbbl::clientIpv6AddressLength, client.size());
    list.set(wbbl::clientIpv6AddressString, client);
    list.set(wbbl::serverAddress, arrival.server.ipv4());
    list.setBytes(wbbl::serverIpv6Address, arrival.server.bytes());

    list.point(wbbl::inDataPtr, {block.address(), block.length()});
    if (!task.web().request)
        return;
    for (const auto& [offset, span] : {std::pair{wbbl::methodOffset, block.method},
                                       {wbbl::httpVersionOffset, block.version},
                                       {wbbl::resourceOffset, block.path},
                                       {wbbl::headerOffset, block.headers},
                                       {wbbl::userDataOffset, block.body}}) {
        list.set(offset, span.offset);
        list.set(offset + 1, span.length);
    }
}

/// Announces the call and the return around DFHWBBLI's work.
std::optional<Failure> callBusinessLogic(Task& task, Route& route, Step step, Caller caller, qint64 lost)
{
    const Extent commarea = step.commarea;
    const Record list = task.record(commarea.address, lists::businessLogic());
    task.announce(std::move(step));
    BusinessLogicResult result;
    try {
        result = runBusinessLogic(task, commarea, caller, lost);
    } catch (const Abend& abend) {
        if (!task.trace().abend)
            task.trace().abend = std::make_shared<const AbendReport>(
                AbendReport{abend.report.code, abend.report.message, "DFHWBBLI"});
        return fail(task,
                    {.code = WebError::LinkBusinessLogicFailed,
                     .message = 101,
                     .cause = "DFHWBBLI abended with " + abend.report.code + ": " + abend.report.message,
                     .failingProgram = "DFHWBBLI",
                     .abendCode = abend.report.code});
    }
    route.converter = list.text(wbbl::converterProgram);
    route.program = result.program;
    route.converterResponse = result.converterResponse;
    route.converterReason = result.converterReason;
    task.announce(
        {.kind = StepKind::BliReturn,
         .commarea = commarea,
         .layout = list.layout(),
         .note = result.failure ? "wbbl_response " + QString::number(result.failure->status) : QString()});

    const qint64 response = list.number(wbbl::response);
    if (response == 0)
        return {};
    if (result.failure && result.failure->status == response)
        return result.failure;
    return fail(task, {.status = response >= 400 && response < 600 ? int(response) : 500,
                       .message = 101,
                       .cause = u"DFHWBBLI returned wbbl_response %1"_s.arg(response),
                       .failingProgram = "DFHWBBLI"});
}

Outcome takeResponse(Task& task, const Route& route, const Record& list)
{
    if (task.web().hasAnswer())
        return {};
    Extent content = list.target(wbbl::outDataPtr);
    content.address += list.text(wbbl::mode) == u"O" ? list.address() : 0;
    const QString builder = route.converter.isEmpty() ? route.program : route.converter;
    Failure failure{.code = WebError::BadCommareaResponse, .failingProgram = builder};
    try {
        if (!checkPointer(task, "wbbl_outdata_ptr", list.extent(wbbl::outDataPtr), content))
            throw ValueError("it is outside the task's storage");
        Answer answer = answerFromStorage(task, content, conversionFor(task, route),
                                          route.converting == Route::Converting::AsChosen);
        answer.framed = route.answersAsEarlyRelease ? Framed::AsEarlyRelease : Framed::Whole;
        answer.response.headers += task.web().written;
        return answer;
    } catch (const ValueError& error) {
        failure.cause = "The response from " + builder + " cannot be sent: " + error.message();
        return fail(task, failure);
    }
}

Step startAlias(Task& task, const Route& route, RequestBlock& block)
{
    task.trace().program = route.program;
    task.runAs({route.transaction.isEmpty() ? u"CWBA"_s : route.transaction, route.terminal,
                route.userId.isEmpty() ? u"CICSUSER"_s : route.userId});
    Step step{.kind = StepKind::BliCall, .layout = lists::businessLogic(), .details = block.prepare(route)};
    if (task.isTracing())
        step.note = task.identity().transaction + " as " + task.identity().user;
    task.storage().handOver(block.address());
    return step;
}

} // namespace

Outcome runAlias(Task& task, Route& route, RequestBlock& block)
{
    Step step = startAlias(task, route, block);
    const Record list = task.allocate(lists::businessLogic(), u"BLI list"_s);
    describeCall(task, list, route, block);
    step.commarea = list.extent();
    if (std::optional<Failure> failure =
            callBusinessLogic(task, route, std::move(step), Caller::Alias, block.lost()))
        return *failure;
    return takeResponse(task, route, list);
}

Outcome linkDirectly(Task& task, Route& route)
{
    const DirectLink& link = *task.trace().arrival.direct;
    route.converter = link.converter;
    route.program = link.program;
    if (!link.userToken.isEmpty())
        route.userToken = task.codePage().encode(link.userToken.leftJustified(8, u' ', true));
    RequestBlock block(task);
    Step step = startAlias(task, route, block);

    const int listLength = lists::businessLogic()->length();
    step.commarea =
        task.storage().obtain(link.offsetMode ? blockLength : listLength, u"BLI list"_s, task.codePage());
    task.storage().overlay(step.commarea.address, lists::businessLogic());
    const Record list = task.record(step.commarea.address, lists::businessLogic());
    describeCall(task, list, route, block);
    const int carried = link.offsetMode ? std::min(block.length(), blockLength - listLength) : block.length();
    if (link.offsetMode) {
        task.storage().write(list.address() + listLength, task.storage().read({block.address(), carried}));
        task.storage().release(block.address());
        list.set(wbbl::mode, u"O");
        list.point(wbbl::inDataPtr, {Address(listLength), carried});
    }

    // A direct caller gets a number and no error program, so the page only shows that number.
    const std::optional<Failure> failure = callBusinessLogic(task, route, std::move(step), Caller::Program,
                                                             block.lost() + block.length() - carried);
    Outcome outcome = failure ? Outcome(*failure) : takeResponse(task, route, list);
    return outcome.failure() ? Answer{errorPage(outcome.failure()->status, messageText(*outcome.failure()))}
                             : std::move(outcome);
}

} // namespace eyecatcher
