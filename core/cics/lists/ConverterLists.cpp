#include "core/cics/lists/ListTable.h"

namespace eyecatcher::lists {
namespace {

// clang-format off
ListTable converterOpening(const QString& function, int length, ConstantSet responses, const char* help)
{
    ListTable table(function + "_parms", function + '_', length, Certainty::SecondHand, help);
    table.row(converter::eyecatcher, 0x00, chars(8), "eyecatcher", in, ">decode or >encode, then a blank.")
    .row(converter::version, 0x08, chars(1), "version", in, "1 for Decode, whose list has the IPv6 fields (assumed); 0 for Encode.")
    .row(converter::isVolatile, 0x09, chars(1), "volatile", in, "1 when the data pointer may be replaced. 0 when the "
        "data lies inside the caller's COMMAREA; replacing it then is abend AWBE.")
    .row(converter::function, 0x0A, halfword, "function", in, "Which half of the converter is wanted.")
        .names(ConstantSet::ConverterFunction)
    .row(converter::response, 0x0C, u32, "response", out, "URP_OK lets the request go on. From Encode, URP_OK_LOOP "
        "goes back to Decode. Anything else calls the error program.").names(responses)
    .row(converter::reason, 0x10, u32, "reason", out, "With URP_EXCEPTION from Decode, URP_CORRUPT_CLIENT_DATA gives "
        "status 400 and URP_SECURITY_FAILURE 403. Any other reason gives 501.").names(ConstantSet::ConverterReason);
    return table;
}

} // namespace

const LayoutPtr& decode()
{
    using namespace decode;
    static const LayoutPtr layout = converterOpening("decode", 160, ConstantSet::Response,
        "Decode turns the request into the COMMAREA that the application expects.")
    .row(clientAddress, 0x14, ipv4, "client_address", in, "Where the request came from; zero for an IPv6 client.")
    .row(clientAddressString, 0x18, chars(15), "client_address_string", in, "The same address as text.")
    .unused(padding1, 0x27, 1)
    .row(dataPtr, 0x28, pointer, "data_ptr", inOut, "On entry the request, or after a loop back what Encode left. On "
        "return the COMMAREA for the application.").lengthIn(inputDataLength)
    .row(methodPtr, 0x2C, pointer, "method_ptr", in, "The method, such as GET.").lengthIn(methodLength)
    .row(httpVersionPtr, 0x30, pointer, "http_version_ptr", in, "The version, such as HTTP/1.1.").lengthIn(httpVersionLength)
    .row(resourcePtr, 0x34, pointer, "resource_ptr", in, "The path. Any query follows it, after a ?.").lengthIn(resourceLength)
    .row(requestHeaderPtr, 0x38, pointer, "request_header_ptr", in, "The headers, each ending in CR LF.")
        .lengthIn(requestHeaderLength)
    .row(userDataPtr, 0x3C, pointer, "user_data_ptr", in, "The body, after any code page conversion; zero when there "
        "is none.").lengthIn(userDataLength)
    .row(methodLength, 0x40, halfword, "method_length", in, "Bytes in the method; 0 if not HTTP, or after a loop back.")
    .row(httpVersionLength, 0x42, halfword, "http_version_length", in, "Bytes in the version; 0 if not HTTP, or after a loop back.")
    .row(resourceLength, 0x44, halfword, "resource_length", in, "Bytes in the path; 0 if not HTTP, or after a loop back.")
    .row(requestHeaderLength, 0x46, halfword, "request_header_length", in, "Bytes in all the headers; 0 if not HTTP, "
        "or after a loop back.")
    .row(inputDataLength, 0x48, fullword, "input_data_len", inOut, "On entry the length of the request. On return how "
        "much of the COMMAREA holds input: the DATALENGTH of the LINK.")
    .row(userDataLength, 0x4C, halfword, "user_data_length", in, "Bytes in the body; 0 after a loop back.")
    .unused(padding2, 0x4E, 2)
    .row(outputDataLength, 0x50, fullword, "output_data_len", out, "The length of the COMMAREA: the LENGTH of the LINK, "
        "which the application sees as EIBCALEN. It is 32767 unless you set it.")
    .row(serverProgram, 0x54, chars(8), "server_program", inOut, "The application to run. When it is empty, the "
        "COMMAREA goes straight to Encode.")
    .row(userToken, 0x5C, chars(8), "user_token", inOut, "Eight bytes from the analyzer, handed on to Encode.")
    .row(entryCount, 0x64, fullword, "entry_count", in, "1 on the first call, and one more after each loop back.")
    .fromHereAssumed()
    .row(clientIpv6Address, 0x68, ipv6, "client_ipv6_address", in, "Where the request came from; ::ffff:a.b.c.d for IPv4.")
    .row(clientIpv6AddressString, 0x78, chars(39), "client_ipv6_address_string", in, "The client's address as text.")
    .unused(padding3, 0x9F, 1)
    .done();
    return layout;
}

const LayoutPtr& encode()
{
    using namespace encode;
    static const LayoutPtr layout = converterOpening("encode", 40, ConstantSet::LoopResponse,
        "Encode turns the application's COMMAREA into the response.")
    .row(dataPtr, 0x14, pointer, "data_ptr", inOut, "On entry the COMMAREA. On return the response: a 4-byte length "
        "that counts itself, then the status line, headers and body.")
    .row(inputDataLength, 0x18, fullword, "input_data_len", in, "The length of the COMMAREA, as Decode gave it.")
    .row(userToken, 0x1C, chars(8), "user_token", inOut, "Eight bytes from Decode, which gets them back on a loop.")
    .row(entryCount, 0x24, fullword, "entry_count", in, "1 on the first call, and one more after each loop back.")
    .done();
    return layout;
}
// clang-format on

} // namespace eyecatcher::lists
