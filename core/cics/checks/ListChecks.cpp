#include "core/cics/checks/ListChecks.h"

#include "core/cics/Task.h"
#include "core/cics/lists/Constants.h"
#include "core/cics/lists/Lists.h"
#include "core/layout/Codec.h"
#include "core/text/Escape.h"

#include <QtEndian>

namespace eyecatcher {
namespace {

QString lastWriterOf(Task& task, Extent extent)
{
    const std::vector<Change>& changes = task.trace().journal.changes;
    const auto last = std::find_if(changes.rbegin(), changes.rend(),
                                   [extent](const Change& change) { return change.extent.overlaps(extent); });
    return task.trace().describe(last == changes.rend() ? Writer() : last->writer);
}

} // namespace

QByteArray snapshotOfList(Task& task, const Step& step)
{
    int length =
        std::min({step.layout->length(), step.commarea.length, task.storage().room(step.commarea.address)});
    // A version 1 BLI list is shorter than the layout, and in offset mode the data follows it at once.
    if (step.layout == lists::businessLogic() && length >= wbbl::shortestList)
        length = std::min(length, int(task.record(step.commarea.address, step.layout).number(wbbl::length)));
    return task.storage().read({step.commarea.address, std::max(length, 0)}).toByteArray();
}

void checkList(Task& task, const Step& step, const QByteArray& given)
{
    const QByteArrayView left = task.storage().read({step.commarea.address, int(given.size())});
    for (const Field& field : step.layout->fields()) {
        if (field.offset + field.length > given.size() || field.type == FieldType::Group ||
            !field.children.empty())
            continue;
        const QByteArrayView before = QByteArrayView(given).sliced(field.offset, field.length);
        const QByteArrayView after = left.sliced(field.offset, field.length);
        if (std::equal(before.begin(), before.end(), after.begin()))
            continue;
        const Extent extent{step.commarea.address + field.offset, field.length};
        if (field.direction == Direction::In && field.redefines < 0) {
            task.report(Fault::InputFieldChanged,
                        uR"(%1 changed %2, which is for input only, from "%3" to "%4".)"_s.arg(
                            lastWriterOf(task, extent), field.name,
                            printable(readField(field, before, task.codePage()).value),
                            printable(readField(field, after, task.codePage()).value)),
                        "Leave the field alone: CICS ignores the new value.", extent);
        } else if (field.type == FieldType::Pointer && field.direction == Direction::InOut) {
            if (const Address target = qFromBigEndian<Address>(after.data()); target != 0)
                checkPointer(task, field.name, extent, {target, 0});
        }
    }
}

bool checkPointer(Task& task, const QString& field, Extent pointerField, Extent target)
{
    const int room = task.storage().room(target.address);
    if (room >= target.length && target.length >= 0)
        return true;
    const bool freed = room < 0 && task.trace().journal.areaAt(target.address);
    QString problem = freed ? u"which was freed"_s : u"which is outside the task's storage"_s;
    if (room >= 0)
        problem = u"where there are %1 bytes and not %2"_s.arg(room).arg(target.length);
    task.report(freed ? Fault::StorageViolation : Fault::PointerOutsideStorage,
                u"%1, set by %2, points to %3, %4."_s.arg(field, lastWriterOf(task, pointerField),
                                                          hexAddress(target.address), problem),
                "Point it at an area from GETMAIN that is long enough and not yet freed.", pointerField);
    return false;
}

} // namespace eyecatcher
