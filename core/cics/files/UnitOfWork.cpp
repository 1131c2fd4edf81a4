#include "core/cics/files/UnitOfWork.h"

#include "core/cics/Task.h"

#include <QScopeGuard>

namespace eyecatcher {
namespace {

/// Traces are kept by the thousand, so what one remembers for its forks is bounded.
constexpr qint64 mostImageBytes = 4LL * 1024 * 1024;
constexpr qint64 costOfEntry = 128;

using Finder = std::function<std::optional<FileRecord>(Seek, const QByteArray&)>;

RecordChanges::const_iterator seekIn(const RecordChanges& layer, Seek seek, const QByteArray& key)
{
    if (seek == Seek::At)
        return layer.find(key);
    const auto bound =
        seek == Seek::AtOrAfter || seek == Seek::Before ? layer.lower_bound(key) : layer.upper_bound(key);
    if (seek < Seek::AtOrBefore)
        return bound;
    return bound == layer.begin() ? layer.end() : std::prev(bound);
}

/// The record that is found once `layer` is laid over what `below` finds.
std::optional<FileRecord> findThrough(const RecordChanges& layer, Seek seek, QByteArray key,
                                      const Finder& below)
{
    const bool backwards = seek >= Seek::AtOrBefore;
    for (;;) {
        const auto own = seekIn(layer, seek, key);
        const bool hasOwn = own != layer.end();
        std::optional<FileRecord> other = hasOwn && own->first == key ? std::nullopt : below(seek, key);
        if (!hasOwn || (other && (backwards ? other->key > own->first : other->key < own->first)))
            return other;
        if (!own->second.isEmpty())
            return FileRecord{own->first, own->second};
        if (seek == Seek::At)
            return {};
        key = own->first;
        seek = backwards ? Seek::Before : Seek::After;
    }
}

} // namespace

UnitOfWork::UnitOfWork(RegionData& data, bool rehearsal, const DataImage* parent)
    : m_data(data), m_rehearsal(rehearsal), m_image(parent ? *parent : DataImage())
{
}

UnitOfWork::~UnitOfWork()
{
    for (const QByteArray& name : m_holds.keys())
        release(name);
}

FileInUse* UnitOfWork::open(const Workspace& workspace, const QString& name)
{
    if (const auto found = m_files.find(name); found != m_files.end())
        return &found->second;
    if (!keyedFileNames(workspace).contains(name))
        return nullptr;
    return &m_files.emplace(name, FileInUse{keyedFile(workspace, name)}).first->second;
}

std::optional<FileRecord> UnitOfWork::findCommitted(const KeyedFile& file, Seek seek, const QByteArray& key)
{
    const QList<FileRecord> found =
        m_data.store.read(file, seek, key, 1, m_rehearsal ? m_image.since : DataStore::anyTime);
    return found.isEmpty() ? std::nullopt : std::optional(found.first());
}

std::optional<FileRecord> UnitOfWork::find(const FileInUse& open, Seek seek, const QByteArray& key)
{
    const Finder stored = std::bind_front(&UnitOfWork::findCommitted, this, std::cref(open.file));
    RecordChanges& seen = m_image.records[open.file.name];
    const Finder asFound = [&](Seek how, const QByteArray& from) {
        std::optional<FileRecord> record =
            m_rehearsal ? findThrough(seen, how, from, stored) : stored(how, from);
        // A rehearsal's layer must not change while it is searched, and holds all that its forks need.
        if (!m_rehearsal && (record || how == Seek::At) && m_image.recordBytes < mostImageBytes) {
            const FileRecord entry = record.value_or(FileRecord{from, {}});
            if (seen.emplace(entry.key, entry.bytes).second)
                m_image.recordBytes += entry.bytes.size() + costOfEntry;
        }
        return record;
    };
    return findThrough(open.changes, seek, key, [&](Seek how, const QByteArray& from) {
        return findThrough(open.rehearsed, how, from, asFound);
    });
}

bool UnitOfWork::change(FileInUse& open, const QByteArray& key, const QByteArray& bytes)
{
    if (m_changedBytes + bytes.size() > mostChangedBytes)
        return false;
    const auto [entry, isNew] = open.changes.try_emplace(key);
    m_changedBytes += bytes.size() - std::exchange(entry->second, bytes).size() + (isNew ? costOfEntry : 0);
    return true;
}

void UnitOfWork::useCounter(const QString& name, const std::function<void(std::optional<Counter>&)>& use)
{
    if (!m_rehearsal || !m_image.counters.contains(name)) {
        m_data.store.useCounter(name, [&](std::optional<Counter>& counter) {
            if (!m_image.counters.contains(name))
                m_image.counters.insert(name, counter);
            if (!m_rehearsal)
                use(counter);
        });
    }
    if (m_rehearsal) {
        std::optional<Counter> counter = m_rehearsedCounters.value(name, m_image.counters[name]);
        use(counter);
        m_rehearsedCounters[name] = counter;
    }
}

bool UnitOfWork::lock(Task& task, const QByteArray& name, const QString& what, bool noSuspend,
                      Lifetime lifetime)
{
    using namespace std::chrono;
    Locks::Result result = m_rehearsal ? Locks::Result::Taken : m_data.locks.take(name, this);
    if (result == Locks::Result::Busy && noSuspend)
        return false;
    const double limit = task.workspace().settings().lockSeconds;
    if (result == Locks::Result::Busy) {
        task.log(u"CICS"_s, "The task waits for " + what + ", which another task holds.");
        const RunClock::Pause pause(task.runClock());
        result = m_data.locks.take(name, this, ceil<milliseconds>(duration<double>(limit)),
                                   task.surroundings().stop);
    }
    if (result == Locks::Result::Deadlock)
        throw Abend("AKCS", "deadlock: the task that holds " + what + " is waiting for this one");
    if (result == Locks::Result::Busy) {
        if (task.surroundings().stop.stop_requested())
            throw TaskStopped();
        throw Abend("AKCS", u"another task held %1 for longer than the limit of %2 s"_s.arg(
                                what, QString::number(limit)));
    }
    Hold& hold = m_holds[name];
    hold = {hold.count + 1, std::max(hold.lifetime, lifetime)};
    return true;
}

void UnitOfWork::unlock(const QByteArray& name)
{
    if (const auto hold = m_holds.find(name); hold != m_holds.end() && --hold->count == 0)
        release(name);
}

void UnitOfWork::release(const QByteArray& name)
{
    m_holds.remove(name);
    if (!m_rehearsal)
        m_data.locks.release(name);
}

void UnitOfWork::commit()
{
    const auto startAfresh = qScopeGuard([this] { backOut(); });
    std::vector<FileChanges> all;
    for (auto& [name, open] : m_files) {
        if (m_rehearsal) {
            for (const auto& [key, bytes] : open.changes)
                open.rehearsed[key] = bytes;
        } else if (!open.changes.empty()) {
            all.push_back({open.file, open.changes});
        }
    }
    if (!all.empty())
        m_data.store.write(all);
}

void UnitOfWork::backOut()
{
    for (auto& [name, open] : m_files) {
        open.changes.clear();
        open.held.clear();
        open.browses.clear();
    }
    if (!m_rehearsal)
        m_changedBytes = 0;
    for (const QByteArray& name : m_holds.keys()) {
        if (m_holds[name].lifetime == Lifetime::UnitOfWork)
            release(name);
    }
}

qsizetype UnitOfWork::changedRecords() const
{
    qsizetype count = 0;
    for (const auto& [name, open] : m_files)
        count += qsizetype(open.changes.size());
    return count;
}

} // namespace eyecatcher
