#include "core/cics/files/FileEditing.h"

#include "core/layout/Codec.h"
#include "core/text/CodePage.h"

#include <QScopeGuard>

namespace eyecatcher {
namespace {

void refuseWhileLocked(RegionData& data, const KeyedFile& file)
{
    if (data.locks.isAnyTaken(Locks::ofRecord(file.name)))
        throw ValueError("a task has locked records of " + file.name + "; let it end, or stop it");
}

/// The elementary field that is exactly the key, else text of its length.
Field keyField(const KeyedFile& file)
{
    if (file.layout) {
        for (const Field& field : file.layout->fields()) {
            if (field.type != FieldType::Group && field.offset == file.keyOffset &&
                field.length == file.keyLength)
                return field;
        }
    }
    return {.name = u"the key"_s, .length = file.keyLength};
}

} // namespace

void replaceRecord(RegionData& data, const KeyedFile& file, const QByteArray& before, const QByteArray& after)
{
    if (const QString problem = file.lengthProblem(after.size()); !after.isEmpty() && !problem.isEmpty())
        throw ValueError(problem);
    RecordChanges expected;
    RecordChanges changes;
    if (!after.isEmpty()) {
        changes[file.sortKey(file.keyOf(after))] = after;
        expected.try_emplace(file.sortKey(file.keyOf(after)));
    }
    if (!before.isEmpty()) {
        changes.try_emplace(file.sortKey(file.keyOf(before)));
        expected[file.sortKey(file.keyOf(before))] = before;
    }
    QByteArrayList taken;
    const auto release = qScopeGuard([&] {
        for (const QByteArray& name : std::as_const(taken))
            data.locks.release(name);
    });
    for (const auto& [key, bytes] : expected) {
        const QByteArray name = Locks::ofRecord(file.name, key);
        if (data.locks.take(name, &taken) != Locks::Result::Taken)
            throw ValueError("a task has locked this record; let it end, or stop it");
        taken << name;
        if (data.store.read(file, Seek::At, key).value(0).bytes != bytes)
            throw ValueError(bytes.isEmpty()
                                 ? "there is already a record with the key " + shownKey(file, after)
                                 : u"a task changed this record meanwhile"_s);
    }
    data.store.write({{file, changes}});
}

void addRecords(RegionData& data, const KeyedFile& file, const Records& records)
{
    refuseWhileLocked(data, file);
    data.store.write({{file, records.toStdMap()}});
}

void replaceAllRecords(RegionData& data, const KeyedFile& file, const Records& records)
{
    refuseWhileLocked(data, file);
    data.store.replace(file, records);
}

QByteArray typedKey(const KeyedFile& file, const QString& typed)
{
    return encodeTyped(keyField(file), typed, *file.codePage);
}

QByteArray newRecord(const KeyedFile& file, const QByteArray& key)
{
    constexpr int usualLength = 80;
    const QByteArray initial = file.layout ? initialBytes(*file.layout, *file.codePage) : QByteArray();
    const bool sizeIsKnown = file.fixed || file.recordSize < longestFileRecord;
    const qsizetype wanted = file.layout && !file.fixed ? initial.size()
                             : sizeIsKnown              ? file.recordSize
                                                        : usualLength;
    const qsizetype length = std::clamp<qsizetype>(wanted, file.keyOffset + file.keyLength, file.recordSize);
    return initial.leftJustified(length, file.codePage->blank(), true)
        .replace(file.keyOffset, file.keyLength, key);
}

QString shownKey(const KeyedFile& file, const QByteArray& record)
{
    const Field field = keyField(file);
    const QByteArray key = file.keyOf(record);
    return field.isNumeric() ? readField(field, key, *file.codePage).value : file.describeKey(key);
}

} // namespace eyecatcher
