// What a translated program calls.

#include "core/programs/cobol/worker/Runtime.h"

#include <algorithm>

namespace eyecatcher::cobol::worker {
namespace {

std::uint32_t taskAddress(const void* pointer)
{
    const std::uintptr_t offset = std::uintptr_t(pointer) - std::uintptr_t(runtime().origin);
    return offset <= UINT32_MAX ? std::uint32_t(offset) : 0;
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
    state.traits = traits;
    state.raisedToPower = false;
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

} // extern "C"
// NOLINTEND(readability-identifier-naming)

} // namespace eyecatcher::cobol::worker
