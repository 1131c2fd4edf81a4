#include "core/programs/cobol/run/Mirror.h"

#include <sys/mman.h>

namespace eyecatcher::cobol {
namespace {

/// Changing the reach costs the worker a system call, so it grows in strides.
constexpr std::uint32_t reachStride = 0x10000;
constexpr std::uint32_t largestReachWiped = 4 * reachStride;
/// Changes that are further apart than this are entered separately.
constexpr int closeTogether = 8;

constexpr auto guard = [] {
    std::array<char, wire::guardLength> pattern{};
    pattern.fill('\xAA');
    return pattern;
}();

static_assert(wire::mirrorAddress == AddressSpace::firstAddress);

} // namespace

Mirror::~Mirror()
{
    if (m_reach <= largestReachWiped || madvise(m_worker.mirror(), m_reach, MADV_REMOVE) != 0)
        std::memset(m_worker.mirror(), 0, m_reach);
}

void Mirror::copyIn()
{
    const std::vector<Area>& areas = m_task.storage().journal().areas;
    const qint64 end = areas.back().extent.end() + wire::guardLength - wire::mirrorAddress;
    for (; m_seen < areas.size(); ++m_seen) {
        if (areas[m_seen].freedAt < 0)
            m_areas.push_back(m_seen);
    }
    std::erase_if(m_areas, [&areas](std::size_t index) { return areas[index].freedAt >= 0; });
    if (end > wire::mirrorLength || m_areas.size() > wire::mostAreas)
        throw Abend("ASRA", "the task has used more storage than a COBOL program can be given");

    wire::Exchange& exchange = m_worker.exchange();
    m_reach = std::uint32_t(end + reachStride - 1) / reachStride * reachStride;
    exchange.reach = m_reach;
    exchange.areaCount = std::uint32_t(m_areas.size());
    exchange.writeCount = 0;
    for (std::size_t index = 0; index < m_areas.size(); ++index) {
        const Extent extent = areas[m_areas[index]].extent;
        exchange.areas[index] = {extent.address, std::uint32_t(extent.length)};
        if (extent.length > 0)
            std::memcpy(at(extent.address), m_task.storage().read(extent).data(), extent.length);
        std::memcpy(at(extent.end()), guard.data(), guard.size());
    }
}

void Mirror::copyOut(int line)
{
    const wire::Exchange& exchange = m_worker.exchange();
    for (const wire::Write& write :
         std::span(exchange.writes).first(std::min<std::size_t>(exchange.writeCount, wire::mostWrites)))
        apply(write);
    for (const std::size_t index : m_areas) {
        const Extent extent = m_task.storage().journal().areas[index].extent;
        takeChanges(extent, line);
        const wire::Span overrun = wire::difference(at(extent.end()), guard.data(), wire::guardLength);
        try {
            if (overrun.length > 0)
                m_task.storage().read({Address(extent.end()), int(overrun.address + overrun.length)});
        } catch (const StorageFault& fault) {
            throw m_task.abendFor(fault, true);
        }
    }
}

void Mirror::apply(wire::Write write)
{
    const auto& written = m_worker.exchange().written;
    if (write.use >= m_translation.uses.size() || write.at > written.size() ||
        write.span.length > written.size() - write.at)
        throw Abend("ASRA", "the program overwrote the process that runs it");
    const wire::Use& use = m_translation.uses[write.use];
    const Statement& statement = m_translation.statements[use.statement];
    const QString& field = m_translation.usedFields[write.use]->name;
    const Extent extent{write.span.address, int(write.span.length)};
    Frame& frame = m_task.frame();
    const Writer writer{frame.place.program, statement.line};
    try {
        // Reading from the record's start finds a write that has leapt into another area.
        m_task.storage().read({write.base, int(extent.end() - write.base)});
        m_task.storage().write(extent.address, {&written[write.at], extent.length}, writer);
    } catch (const StorageFault& fault) {
        frame.place = writer;
        Abend abend = m_task.abendFor(fault, true, field);
        abend.report.where = statement.where;
        throw Abend(abend);
    }
    if (int(use.record) == m_translation.commareaRecord && write.base == frame.commarea.address &&
        extent.end() > frame.commarea.end()) {
        m_task.report(Fault::StorageViolation,
                      u"%1 wrote %2 past the %3 bytes of its COMMAREA, into its caller's storage."_s
                          .arg(m_task.trace().describe(writer), field)
                          .arg(frame.commarea.length),
                      "Pass a COMMAREA as long as the layout, or check EIBCALEN first.", extent);
    }
}

void Mirror::takeChanges(Extent extent, int line)
{
    const char* now = at(extent.address);
    const char* before = m_task.storage().read(extent).data();
    const wire::Span changed = wire::difference(now, before, extent.length);
    const int end = int(changed.address + changed.length);
    for (int from = int(changed.address); from < end;) {
        int to = m_task.isTracing() ? from + 1 : end;
        for (int next = to; next < end && next < to + closeTogether; ++next)
            to = now[next] != before[next] ? next + 1 : to;
        m_task.storage().write(extent.address + from, {now + from, to - from},
                               {m_task.writer().program, line});
        before = m_task.storage().read(extent).data();
        from = int(std::mismatch(now + to, now + end, before + to).first - now);
    }
}

} // namespace eyecatcher::cobol
