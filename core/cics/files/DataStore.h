#pragma once

#include "core/cics/files/Database.h"
#include "core/cics/files/RecordFile.h"

#include <limits>

namespace eyecatcher {

/// Which record is wanted, by its sort key.
enum class Seek { At, AtOrAfter, After, AtOrBefore, Before };

struct FileRecord {
    /// The sort key.
    QByteArray key;
    QByteArray bytes;
};

/// By sort key. Empty bytes stand for no record.
using RecordChanges = std::map<QByteArray, QByteArray>;

struct FileChanges {
    const KeyedFile& file;
    const RecordChanges& records;
};

struct Counter {
    /// The next number to be given; one above `maximum` at the limit.
    qint64 value = 0;
    qint64 minimum = 0;
    qint64 maximum = 0;

    bool operator==(const Counter&) const = default;
};

/// What is committed. A file gets its initial records when it is first used. Safe to use from any thread;
/// everything throws InputError.
class DataStore {
public:
    static constexpr qint64 anyTime = std::numeric_limits<qint64>::max();

    /// With no path nothing lasts.
    explicit DataStore(const QString& path) : m_database(path) {}

    /// The clock by which records are dated when they are added.
    static qint64 now();

    /// Up to `most` records from `key` on, leaving out those added after `addedBy`.
    QList<FileRecord> read(const KeyedFile& file, Seek seek, const QByteArray& key, int most = 1,
                           qint64 addedBy = anyTime);
    qint64 count(const KeyedFile& file);
    /// In one transaction.
    void write(const std::vector<FileChanges>& changes);
    /// Works even when the present records cannot be used.
    void replace(const KeyedFile& file, const Records& records);

    /// What `use` leaves in the counter is stored, unless it throws.
    void useCounter(const QString& name, const std::function<void(std::optional<Counter>&)>& use);
    QMap<QString, Counter> counters();

private:
    void open(Sql& sql, const KeyedFile& file);

    Database m_database;
    /// How each open file is keyed. Used on the database's thread alone.
    QHash<QString, QString> m_keying;
};

} // namespace eyecatcher
