#include "core/storage/Journal.h"

#include <algorithm>
#include <cstring>

namespace eyecatcher {
namespace {

void replay(const Journal& journal, const Change& change, Extent onto, QByteArray& bytes)
{
    const Address from = std::max(change.extent.address, onto.address);
    const qint64 length = std::min(change.extent.end(), onto.end()) - from;
    std::memcpy(bytes.data() + (from - onto.address),
                journal.bytes.constData() + change.data + (from - change.extent.address), length);
}

} // namespace

const Area* Journal::areaAt(Address address) const
{
    const auto after =
        std::ranges::upper_bound(areas, address, {}, [](const Area& area) { return area.extent.address; });
    if (after == areas.begin() || address > std::prev(after)->extent.end())
        return nullptr;
    return &*std::prev(after);
}

QByteArray Journal::read(Extent extent, int step) const
{
    QByteArray result(extent.length, '\0');
    for (const Change& change : changes) {
        if (change.step > step)
            break;
        if (change.extent.overlaps(extent))
            replay(*this, change, extent, result);
    }
    return result;
}

const Overlay* Journal::layoutIn(const Area& area, int step) const
{
    const auto found = std::find_if(overlays.rbegin(), overlays.rend(), [&](const Overlay& overlay) {
        return overlay.layout && overlay.step <= step && area.extent.contains(overlay.address);
    });
    return found == overlays.rend() ? nullptr : &*found;
}

const CodePage& Journal::codePageAt(const Area& area, Address address, int step) const
{
    const auto found = std::find_if(overlays.rbegin(), overlays.rend(), [&](const Overlay& overlay) {
        return overlay.codePage && overlay.step <= step && area.extent.contains(overlay.address) &&
               overlay.address <= address;
    });
    return found == overlays.rend() ? *area.codePage : *found->codePage;
}

std::vector<Journal::Revision> Journal::history(Extent extent) const
{
    std::vector<Revision> revisions;
    QByteArray current(extent.length, '\0');
    for (const Change& change : changes) {
        if (!change.extent.overlaps(extent))
            continue;
        const QByteArray before = current;
        replay(*this, change, extent, current);
        revisions.push_back({change.step, change.writer, before, current});
    }
    return revisions;
}

} // namespace eyecatcher
