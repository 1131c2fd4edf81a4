#include "core/programs/cobol/worker/Runtime.h"

#include <algorithm>
#include <cstring>

namespace eyecatcher::cobol::worker {
namespace {

constexpr std::int64_t bytesWatchedInTurn = std::int64_t(16) << 20;
constexpr std::int64_t leastCost = 64;

const wire::Span* areaHolding(const wire::Exchange& exchange, std::uint32_t address)
{
    const std::span areas(exchange.areas.data(), exchange.areaCount);
    const auto after = std::ranges::upper_bound(areas, address, {}, &wire::Span::address);
    if (after == areas.begin())
        return nullptr;
    const wire::Span& area = *std::prev(after);
    return address <= area.address + area.length ? &area : nullptr;
}

} // namespace

void Watch::renew()
{
    m_budget = bytesWatchedInTurn;
    m_written = 0;
}

void Watch::open(std::span<const wire::Use> uses, std::uint32_t first)
{
    wire::Exchange& exchange = *runtime().exchange;
    const std::uint32_t limit = wire::mirrorAddress + runtime().reach;
    for (std::uint32_t index = 0; index < uses.size(); ++index) {
        const wire::Use& use = uses[index];
        if (!use.inLinkage && (!exchange.tracing || m_budget <= 0))
            continue;
        const auto base = std::uint32_t(runtime().pointers[use.record] - runtime().origin);
        const std::uint32_t from = base + use.offset;
        const wire::Span* area = areaHolding(exchange, base);
        if (!area) {
            exchange.faultAddress = from;
            exchange.faultUse = std::int32_t(first + index);
            fail(wire::Event::BadAddress);
        }
        const std::uint32_t to = std::min(
            limit, use.length > 0 ? from + use.length : area->address + area->length + wire::guardLength);
        if (!use.stores || m_budget <= 0 || from >= to)
            continue;
        m_budget -= std::max<std::int64_t>(to - from, leastCost);
        m_open.push_back({first + index, base, {from, to - from}, std::uint32_t(m_before.size())});
        m_before.insert(m_before.end(), runtime().origin + from, runtime().origin + to);
    }
}

bool Watch::close()
{
    bool within = true;
    wire::Exchange& exchange = *runtime().exchange;
    for (const wire::Write& watched : m_open) {
        const auto [from, length] = wire::difference(runtime().origin + watched.span.address,
                                                     &m_before[watched.at], watched.span.length);
        if (length == 0)
            continue;
        if (exchange.writeCount == wire::mostWrites || m_written + length > exchange.written.size()) {
            m_budget = 0;
            break;
        }
        const wire::Span span{watched.span.address + from, length};
        exchange.writes[exchange.writeCount++] = {watched.use, watched.base, span, m_written};
        std::memcpy(&exchange.written[m_written], runtime().origin + span.address, length);
        m_written += length;
        const wire::Span& area = *areaHolding(exchange, watched.base);
        within = within && span.address + length <= area.address + area.length;
    }
    m_open.clear();
    m_before.clear();
    return within;
}

} // namespace eyecatcher::cobol::worker
