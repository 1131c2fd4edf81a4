#include "core/pipeline/stages/Converter.h"

#include "core/cics/checks/CommareaChecks.h"
#include "core/cics/lists/Lists.h"
#include "core/text/Escape.h"

namespace eyecatcher {
namespace {

/// What differs between Decode and Encode.
struct Half {
    Role role;
    StepKind call;
    const char* name;
    int dataPtr;
    WebError error;
    int badResponseMessage;
    int abendMessage;
};

constexpr Half decodeHalf{
    Role::Decode, StepKind::DecodeCall, "Decode", decode::dataPtr, WebError::DecodeError, 121, 127};
constexpr Half encodeHalf{
    Role::Encode, StepKind::EncodeCall, "Encode", encode::dataPtr, WebError::EncodeError, 122, 126};

int statusFor(const Half& half, const ConverterFlow& flow)
{
    const bool decoding = half.role == Role::Decode;
    const bool direct = flow.caller == Caller::Program;
    if (flow.response == urp::exception && flow.reason == urp::corruptClientData && (decoding || direct))
        return 400;
    if (flow.response == urp::exception && flow.reason == urp::securityFailure && decoding)
        return 403;
    const bool defined =
        flow.response == urp::exception || flow.response == urp::invalid || flow.response == urp::disaster;
    return decoding && !defined && !direct ? 500 : 501;
}

QString responseIn(const Record& list)
{
    const qint64 response = list.number(converter::response);
    if (response == urp::ok)
        return u"URP_OK"_s;
    const QString name = constantName(ConstantSet::LoopResponse, response);
    return response == urp::okLoop
               ? name
               : name + ", reason " +
                     constantName(ConstantSet::ConverterReason, list.number(converter::reason));
}

void openList(const Record& list, const ConverterFlow& flow, QStringView eyecatcher, int function)
{
    list.set(converter::eyecatcher, eyecatcher);
    // Only the Decode list has grown, by its IPv6 fields, since version 0.
    list.set(converter::version, function == urp::decode ? u"1" : u"0");
    list.set(converter::isVolatile, flow.offsetMode ? u"0" : u"1");
    list.set(converter::function, function);
}

void describeClient(const Record& list, const Record& caller)
{
    list.set(decode::clientAddress, caller.number(wbbl::clientAddress));
    list.set(decode::clientAddressString, caller.text(wbbl::clientAddressString));
    const bool extended =
        caller.number(wbbl::version) >= 2 && caller.number(wbbl::length) >= caller.layout()->length();
    if (caller.number(wbbl::clientAddress) != 0) {
        Endpoint client;
        std::ranges::copy(caller.bytes(wbbl::clientAddress), client.address.begin() + 12);
        list.setBytes(decode::clientIpv6Address, client.bytes());
        list.set(decode::clientIpv6AddressString, client.text());
    } else if (extended) {
        list.setBytes(decode::clientIpv6Address, caller.bytes(wbbl::clientIpv6Address));
        list.set(decode::clientIpv6AddressString, caller.text(wbbl::clientIpv6AddressString));
    }
}

void describeParts(const Record& list, const ConverterFlow& flow)
{
    const Record& caller = flow.list;
    const auto part = [&](int offset, int length) {
        return Extent{Address(flow.data.address + caller.number(offset)), int(caller.number(length))};
    };
    if (caller.number(wbbl::methodLength) == 0) {
        list.point(decode::userDataPtr, flow.data);
        return;
    }
    list.point(decode::methodPtr, part(wbbl::methodOffset, wbbl::methodLength));
    list.point(decode::httpVersionPtr, part(wbbl::httpVersionOffset, wbbl::httpVersionLength));
    list.point(decode::resourcePtr, part(wbbl::resourceOffset, wbbl::resourceLength));
    const Extent headers = part(wbbl::headerOffset, wbbl::headerLength);
    list.point(decode::requestHeaderPtr, headers);
    Extent body = part(wbbl::userDataOffset, wbbl::userDataLength);
    if (body.address == flow.data.address)
        body.address = Address(headers.end());
    if (body.length > 0)
        list.point(decode::userDataPtr, body);
}

void checkForLeak(Task& task, const Half& half, Address given, Address left)
{
    const Area* old = task.storage().areaAt(given);
    if (old && old != task.storage().areaAt(left) && old->owner.program == task.writer().program) {
        task.report(Fault::StorageLeak,
                    u"%1 replaced the %2-byte area at %3, which %4 obtained, and did not free it."_s.arg(
                        half.name, QString::number(old->extent.length), hexAddress(old->extent.address),
                        task.trace().describe(old->owner)),
                    "FREEMAIN the old area once the data pointer has moved on.", old->extent);
    }
}

std::optional<Failure> call(Task& task, const Program& converter, const Half& half, const Record& list,
                            ConverterFlow& flow)
{
    const Address given = flow.data.address;
    const auto review = [&](Step& step) {
        step.note = responseIn(list);
        const Address left = Address(list.number(half.dataPtr));
        checkForLeak(task, half, given, left);
        if (half.role == Role::Decode && list.number(converter::response) == urp::ok &&
            !list.text(decode::serverProgram).isEmpty()) {
            const qint64 dataLength = list.number(decode::inputDataLength);
            checkLinkLengths(task, {left, int(list.number(decode::outputDataLength))}, dataLength,
                             "decode_output_data_len", "decode_input_data_len");
        }
    };
    try {
        task.link({.program = converter,
                   .role = half.role,
                   .call = half.call,
                   .commarea = list.extent(),
                   .layout = list.layout(),
                   .review = std::ref(review)});
    } catch (const Abend& abend) {
        return fail(task, {.code = WebError::AbendHandler,
                           .message = half.abendMessage,
                           .cause = abendSentence(half.name + u" function of"_s, converter.name(), abend),
                           .failingProgram = converter.name(),
                           .abendCode = abend.report.code});
    }
    flow.response = list.number(converter::response);
    flow.reason = list.number(converter::reason);
    if (flow.response != urp::ok && (half.role == Role::Decode || flow.response != urp::okLoop)) {
        return fail(task, {.code = half.error,
                           .status = statusFor(half, flow),
                           .message = half.badResponseMessage,
                           .cause = u"The %1 function of %2 answered %3"_s.arg(half.name, converter.name(),
                                                                               responseIn(list)),
                           .failingProgram = converter.name()});
    }
    flow.data.address = Address(list.number(half.dataPtr));
    if (flow.offsetMode && flow.data.address != given)
        throw Abend(
            "AWBE",
            u"the %1 function of %2 replaced its buffer although the list's volatile field was 0"_s.arg(
                half.name, converter.name()));
    return {};
}

} // namespace

std::optional<Failure> runDecode(Task& task, const Program& converter, ConverterFlow& flow)
{
    const Record list = task.allocate(lists::decode(), u"Decode list"_s);
    openList(list, flow, eyecatchers::decode, urp::decode);
    describeClient(list, flow.list);
    list.point(decode::dataPtr, flow.data);
    if (flow.entry == 1)
        describeParts(list, flow);
    list.set(decode::outputDataLength, flow.offsetMode || flow.entry == 1 ? flow.room : blockLength);
    if (!flow.program.isEmpty())
        list.set(decode::serverProgram, flow.program);
    list.setBytes(decode::userToken, flow.userToken);
    list.set(decode::entryCount, flow.entry);

    std::optional<Failure> failure = call(task, converter, decodeHalf, list, flow);
    flow.program = list.text(decode::serverProgram);
    flow.userToken = list.bytes(decode::userToken).toByteArray();
    flow.data.length = int(list.number(decode::outputDataLength));
    return failure;
}

std::optional<Failure> runEncode(Task& task, const Program& converter, ConverterFlow& flow)
{
    const Record list = task.allocate(lists::encode(), u"Encode list"_s);
    openList(list, flow, eyecatchers::encode, urp::encode);
    list.set(encode::dataPtr, flow.data.address);
    list.set(encode::inputDataLength, flow.data.length);
    list.setBytes(encode::userToken, flow.userToken);
    list.set(encode::entryCount, flow.entry);

    const Address given = flow.data.address;
    std::optional<Failure> failure = call(task, converter, encodeHalf, list, flow);
    flow.userToken = list.bytes(encode::userToken).toByteArray();
    // On a loop back, Decode is told the COMMAREA's length, or that of the area which took its place.
    if (flow.data.address != given)
        flow.data.length = std::clamp(task.storage().room(flow.data.address), 0, blockLength);
    return failure;
}

} // namespace eyecatcher
