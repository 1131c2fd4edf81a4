// What a translated program calls, and the checks of libcob that the worker replaces with its own.

#include "core/programs/cobol/worker/Runtime.h"

#include <algorithm>
#include <string>

namespace eyecatcher::cobol::worker {
namespace {

/// The start of libcob's cob_field, whose attributes start with its type.
struct CobField {
    std::size_t size;
    const unsigned char* data;
    const unsigned short* type;
};
constexpr unsigned short packedType = 0x12;

std::uint32_t taskAddress(const void* pointer)
{
    const std::uintptr_t offset = std::uintptr_t(pointer) - std::uintptr_t(runtime().origin);
    return offset <= UINT32_MAX ? std::uint32_t(offset) : 0;
}

[[noreturn]] void failCheck(const std::string& message)
{
    auto& text = runtime().exchange->text;
    text[message.copy(text.data(), text.size() - 1)] = '\0';
    fail(wire::Event::Check);
}

[[noreturn]] void failRange(const std::string& message)
{
    failCheck(message + "; the card CBL NOSSRANGE turns this check off");
}

} // namespace

// NOLINTBEGIN(readability-identifier-naming): the names are those that the generated C code calls.
extern "C" {

void ec_statement(int statement, int traits)
{
    Runtime& state = runtime();
    // The workbench finds the overrun among the writes, and says what it was.
    if (!state.watch.close())
        fail(wire::Event::BadAddress);
    state.exchange->statement = statement;
    state.inArithmetic = (traits & wire::arithmetic) != 0;
    if (state.exchange->stepping)
        report(wire::Event::Statement);
    if ((traits & wire::displays) != 0)
        state.exchange->displayed = true;
    const std::vector<std::uint32_t>& first = state.module->firstUse;
    if (const auto index = std::size_t(statement); index + 1 < first.size()) {
        state.watch.open(std::span(state.module->uses).subspan(first[index], first[index + 1] - first[index]),
                         first[index]);
    }
}

/// The site's operands follow its number; libcob knows where they are and how long.
void ec_site(int site)
{
    Runtime& state = runtime();
    const int count = std::min(state.parameterCount() - 1, int(wire::mostOperands));
    for (int index = 0; index < count; ++index) {
        state.exchange->operands[index] = {taskAddress(state.parameterData(index + 2)),
                                           std::uint32_t(state.parameterSize(index + 2))};
    }
    state.exchange->site = site;
    report(wire::Event::Site);
}

void ec_bind(int record)
{
    bindRecord(record);
}

void ec_address(int value, const void* item)
{
    runtime().exchange->control.values[value] = taskAddress(item);
}

/// A CALL with ON EXCEPTION goes on to call this when its program was found, and nothing when it was not.
int ec_found()
{
    return 0;
}

/// A mainframe moves any zoned bytes without a look, but not packed ones.
void cob_check_numeric(const CobField* field, const char* name)
{
    static const auto isNumeric = libcob<int(const CobField*)>("cob_is_numeric");
    const bool packed = *field->type == packedType;
    if ((!packed && !runtime().inArithmetic) || isNumeric(field) != 0)
        return;
    std::string hex;
    for (const unsigned char byte : std::span(field->data, field->size))
        hex += {"0123456789ABCDEF"[byte >> 4], "0123456789ABCDEF"[byte & 15]};
    failCheck("data exception (S0C7): " + std::string(name) + " holds X'" + hex + "', which is not a " +
              (packed ? "packed" : "zoned") + " number");
}

/// OCCURS 1 and PIC X are how programs declare storage of any length, so neither is checked.
void cob_check_subscript(int subscript, int most, const char* name, int variable)
{
    if (runtime().exchange->checksRanges &&
        (subscript < 1 || (subscript > most && most > 1 && variable == 0))) {
        failRange("the subscript of " + std::string(name) + " is " + std::to_string(subscript) +
                  ", outside 1 to " + std::to_string(most));
    }
}

void cob_check_ref_mod_detailed(const char* name, int /*abend*/, int /*zeroAllowed*/, int size, int start,
                                int length)
{
    const bool outside = start < 1 || (size > 1 && std::int64_t(start) + length - 1 > size);
    if (length < 0 || (outside && runtime().exchange->checksRanges)) {
        const std::string message = std::string(name) + '(' + std::to_string(start) + ':' +
                                    std::to_string(length) + ") is outside its " + std::to_string(size) +
                                    " bytes";
        if (length < 0)
            failCheck(message);
        failRange(message);
    }
}

void cob_check_odo(int /*count*/, int /*least*/, int /*most*/, const char* /*name*/, const char* /*counter*/)
{
}

} // extern "C"
// NOLINTEND(readability-identifier-naming)

} // namespace eyecatcher::cobol::worker
