#include "core/cics/lists/ListTable.h"

namespace eyecatcher::lists {

const LayoutPtr& error()
{
    using namespace wbep;
    // clang-format off
    static const LayoutPtr layout = ListTable("dfhwbepc", "wbep_", 208, Certainty::Documented,
        "What went wrong, and the response that the client gets unless the error program changes it.")
    .row(prefix, 0x00, group(12), "prefix", Direction::None, "Identifies the list.").fromHereInside(prefix)
    .row(length, 0x00, halfword, "length", in, "Bytes in this list.")
    .row(wbep::eyecatcher, 0x02, chars(8), "eyecatcher", in, "Always >wbepca and a blank.")
    .row(version, 0x0A, halfword, "version", in, "The version of this list.").names(ConstantSet::ErrorVersion)
    .fromHereInside(0)
    .row(data, 0x0C, group(196), "data", Direction::None, "The failure and the response.").fromHereInside(data)
    .row(errorCode, 0x0C, halfword, "error_code", in, "The kind of failure.").names(ConstantSet::ErrorCode)
    .row(flags, 0x0E, raw(1), "flags", out, "Flags. Only the top bit is used.")
    .row(suppressAbend, 0x0E, topBit, "suppress_abend", out, "Set it, and the task ends without the abend that would "
        "follow the response.").inside(flags)
    .row(activity, 0x0F, u8, "activity", in, "What CICS was acting as. Here it is always a server.").names(ConstantSet::Activity)
    .row(abendCode, 0x10, chars(4), "abend_code", in, "The abend that caused this failure or goes with it, if any.")
    .row(messageNumber, 0x14, fullword, "message_number", in, "The number in the DFHWB message; 0 when there is none.")
    .row(messagePtr, 0x18, pointer, "message_ptr", in, "A sentence on what went wrong.").lengthIn(messageLength)
    .row(messageLength, 0x1C, fullword, "message_len", in, "Bytes in that sentence.")
    .row(responsePtr, 0x20, pointer, "response_ptr", inOut, "A 32K buffer with the whole default response, and no "
        "length word. Edit it, or point to another.").lengthIn(responseLength)
    .row(responseLength, 0x24, fullword, "response_len", inOut, "Bytes in the response. It starts at 0 for a non-HTTP request.")
    .row(clientAddressLength, 0x28, u8, "client_address_len", in, "Characters in the next field; 0 for an IPv6 client.")
    .row(clientAddress, 0x29, chars(15), "client_address", in, "The client's IPv4 address as text.")
    .row(serverAddressLength, 0x38, u8, "server_address_len", in, "Characters in the next field; 0 for IPv6.")
    .row(serverAddress, 0x39, chars(15), "server_address", in, "The IPv4 address at which the request arrived.")
    .row(serviceName, 0x48, chars(8), "tcpipservice_name", in, "The service that took the request.")
    .row(converterProgram, 0x50, chars(8), "converter_program", in, "The converter that was chosen, if any.")
    .row(targetProgram, 0x58, chars(8), "target_program", in, "The application that was chosen, if any.")
    .row(failingProgram, 0x60, chars(8), "failing_program", in, "The program that CICS was calling when things went wrong.")
    .row(httpResponseCode, 0x68, fullword, "http_response_code", in, "The status of the default response. To send "
        "another, edit the status line in the buffer.")
    .row(analyzerResponse, 0x6C, fullword, "analyzer_response", in, "What the analyzer left in wbra_response.")
        .names(ConstantSet::Response)
    .row(analyzerReason, 0x70, fullword, "analyzer_reason", in, "What the analyzer left in wbra_reason.")
    .row(converterResponse, 0x74, fullword, "converter_response", in, "The last response of Decode or Encode.")
        .names(ConstantSet::LoopResponse)
    .row(converterReason, 0x78, fullword, "converter_reason", in, "The reason that went with it.")
        .names(ConstantSet::ConverterReason)
    .row(closeConnection, 0x7C, chars(1), "close_conn", out, "Y closes the connection after the response. It starts as N.")
        .choice("KEEP_OPEN", {Literal::Kind::Text, "N"}).choice("CLOSE", {Literal::Kind::Text, "Y"})
    .unused(reserved, 0x7D, 3)
    .row(clientIpv6AddressLength, 0x80, u8, "client_ipv6_address_len", in, "Characters in the next field.")
    .row(clientIpv6Address, 0x81, chars(39), "client_ipv6_address", in, "The client's address as text, IPv6 or IPv4.")
    .row(serverIpv6AddressLength, 0xA8, u8, "server_ipv6_address_len", in, "Characters in the next field.")
    .row(serverIpv6Address, 0xA9, chars(39), "server_ipv6_address", in, "The address at which the request arrived, IPv6 or IPv4.")
    .done();
    // clang-format on
    return layout;
}

} // namespace eyecatcher::lists
