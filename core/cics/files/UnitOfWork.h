#pragma once

#include "core/cics/files/DataStore.h"
#include "core/cics/files/Locks.h"

namespace eyecatcher {

class Task;

/// The files and counters of an open workspace. Making one opens nothing.
struct RegionData {
    explicit RegionData(const QString& path) : store(path) {}

    DataStore store;
    Locks locks;
};

/// The records and counters that a task used, as they were before the first use.
struct DataImage {
    /// When that was, by the store's clock.
    qint64 since = DataStore::now();
    QHash<QString, RecordChanges> records;
    qint64 recordBytes = 0;
    QHash<QString, std::optional<Counter>> counters;
};

struct Browse {
    /// The sort key at which the next record is sought.
    QByteArray position;
    /// What RIDFLD held after the last command; a program that changes it moves the browse.
    QByteArray ridfld;
    bool generic = false;
    enum class Last { Start, Next, Previous } last = Last::Start;
};

/// A file as one task sees it.
struct FileInUse {
    KeyedFile file;
    RecordChanges changes;
    /// The sort key of the record that READ UPDATE gave; empty for none.
    QByteArray held;
    /// By REQID.
    QHash<qint64, Browse> browses;
    /// What a rehearsal has committed, which only it sees.
    RecordChanges rehearsed;
};

/// A task's uncommitted changes and its locks. A rehearsal takes no locks and stores nothing. Whatever
/// reaches the store throws InputError.
class UnitOfWork {
public:
    static constexpr qint64 mostChangedBytes = 256LL * 1024 * 1024;
    enum class Lifetime { UnitOfWork, Task };

    UnitOfWork(RegionData& data, bool rehearsal, const DataImage* parent);
    ~UnitOfWork();
    UnitOfWork(const UnitOfWork&) = delete;
    UnitOfWork& operator=(const UnitOfWork&) = delete;

    /// Null when the workspace has no such file.
    FileInUse* open(const Workspace& workspace, const QString& name);
    std::optional<FileRecord> find(const FileInUse& open, Seek seek, const QByteArray& key);
    /// Empty bytes delete. The record must be locked. False when there is no room for more changes.
    bool change(FileInUse& open, const QByteArray& key, const QByteArray& bytes);
    /// Counters take no part in syncpoints.
    void useCounter(const QString& name, const std::function<void(std::optional<Counter>&)>& use);

    /// Takes a lock, or takes it once more. When another task has it, this returns false with `noSuspend`,
    /// and otherwise waits. Throws TaskStopped, or an Abend that names `what`.
    bool lock(Task& task, const QByteArray& name, const QString& what, bool noSuspend,
              Lifetime lifetime = Lifetime::UnitOfWork);
    /// Undoes one `lock`, if there was one.
    void unlock(const QByteArray& name);

    /// Backs out when the changes cannot be stored.
    void commit();
    void backOut();
    qsizetype changedRecords() const;
    const DataImage& image() const { return m_image; }

private:
    struct Hold {
        int count = 0;
        Lifetime lifetime = Lifetime::UnitOfWork;
    };

    std::optional<FileRecord> findCommitted(const KeyedFile& file, Seek seek, const QByteArray& key);
    void release(const QByteArray& name);

    RegionData& m_data;
    bool m_rehearsal;
    DataImage m_image;
    std::map<QString, FileInUse> m_files;
    qint64 m_changedBytes = 0;
    QHash<QString, std::optional<Counter>> m_rehearsedCounters;
    QHash<QByteArray, Hold> m_holds;
};

} // namespace eyecatcher
