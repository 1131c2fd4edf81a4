#pragma once

// What the file commands and the browse commands share.

#include "core/cics/commands/Declare.h"
#include "core/cics/files/UnitOfWork.h"

namespace eyecatcher::commands {

/// One command's use of the file that it names.
class FileRequest {
public:
    /// `service` is the attribute that must allow it, or null. Raises a condition when the file cannot be
    /// used.
    FileRequest(Task& task, Command& command, const char* service);

    const KeyedFile& file() const { return open.file; }
    /// RIDFLD: the whole key, or with `generic` as much of its start as KEYLENGTH says.
    QByteArray key(bool generic) const;
    std::optional<FileRecord> find(Seek seek, const QByteArray& sortKey) const;
    /// The first record that fits a whole or generic key, or with `orAfter` comes after it. Raises NOTFND.
    FileRecord locate(const QByteArray& key, bool orAfter) const;
    /// As `locate`, and locks the record.
    FileRecord locateAndLock(const QByteArray& key, bool orAfter) const;
    void lock(const QByteArray& key) const;
    void unlock(const QByteArray& sortKey) const;
    void change(const QByteArray& sortKey, const QByteArray& bytes) const;
    /// Gives the record through INTO or SET.
    void give(const QByteArray& record) const;

    Task& task;
    Command& command;
    UnitOfWork& work;
    FileInUse& open;
};

/// The options that name a file, and then these.
std::vector<OptionSpec> withFile(std::initializer_list<OptionSpec> options);

} // namespace eyecatcher::commands
