#include "core/cics/commands/FileRequest.h"

#include "core/cics/lists/Lists.h"
#include "core/text/CodePage.h"
#include "core/text/Escape.h"
#include "core/text/Spelling.h"

namespace eyecatcher::commands {
namespace {

FileInUse& openNamedFile(Task& task, const Command& command)
{
    const QString name = command.name(command.hasValue("DATASET") ? "DATASET" : "FILE").toUpper();
    if (name.isEmpty() && !command.hasValue("FILE") && !command.hasValue("DATASET"))
        throw ValueError(command.spec().name + " needs a value for FILE");
    if (task.eib().text(eib::ds) != name)
        task.eib().set(eib::ds, name);
    try {
        if (FileInUse* open = task.resources().work().open(task.workspace(), name))
            return *open;
    } catch (const InputError& error) {
        raise(Resp::NotOpen, 60, error.message());
    }
    raise(Resp::FileNotFound, 1,
          "no DEFINE FILE names " + printable(name) + '.' +
              suggestion(name, keyedFileNames(task.workspace())));
}

} // namespace

FileRequest::FileRequest(Task& task, Command& command, const char* service)
    : task(task), command(command), work(task.resources().work()), open(openNamedFile(task, command))
{
    if (!file().enabled)
        raise(Resp::Disabled, 50, file().name + " is not defined with STATUS(ENABLED)");
    if (service && file().forbidden.contains(QLatin1StringView(service)))
        raise(Resp::InvReq, 20, u"%1 is defined with %2(NO)"_s.arg(file().name, service));
}

QByteArray FileRequest::key(bool generic) const
{
    const Argument& ridfld = command.at("RIDFLD");
    const int whole = file().keyLength;
    const qint64 length = command.number("KEYLENGTH", generic ? ridfld.bytes.size() : whole);
    if (length < 0)
        raise(Resp::InvReq, 42, u"KEYLENGTH is %1"_s.arg(length));
    if (generic ? length >= whole : length != whole) {
        raise(Resp::InvReq, generic ? 25 : 26,
              u"KEYLENGTH is %1, and the keys of %2 have %3 bytes%4"_s.arg(
                  QString::number(length), file().name, QString::number(whole),
                  generic ? "; a generic key is shorter" : ""));
    }
    // A script's string has no declared length, so it is filled out as a COBOL field would be.
    if (ridfld.fromString ? !generic && ridfld.bytes.size() > length : ridfld.bytes.size() < length) {
        raise(Resp::InvReq, 26,
              u"RIDFLD has %1 bytes, and the key has %2"_s.arg(ridfld.bytes.size()).arg(length));
    }
    return ridfld.bytes.leftJustified(length, task.codePage().blank(), true);
}

std::optional<FileRecord> FileRequest::find(Seek seek, const QByteArray& sortKey) const
{
    try {
        return work.find(open, seek, sortKey);
    } catch (const InputError& error) {
        raise(Resp::IoErr, 120, error.message());
    }
}

FileRecord FileRequest::locate(const QByteArray& key, bool orAfter) const
{
    const QByteArray wanted = file().sortKey(key);
    const bool exact = !orAfter && key.size() == file().keyLength;
    const std::optional<FileRecord> record = find(exact ? Seek::At : Seek::AtOrAfter, wanted);
    if (!record || (!orAfter && !record->key.startsWith(wanted))) {
        const char* relation = exact ? "is" : orAfter ? "is at or after" : "starts with";
        raise(Resp::NotFnd, 80,
              u"%1 has no record whose key %2 %3"_s.arg(file().name, relation, file().describeKey(key)));
    }
    return *record;
}

FileRecord FileRequest::locateAndLock(const QByteArray& key, bool orAfter) const
{
    // The task that had the lock may have changed or deleted the record, so it is read again.
    for (;;) {
        const FileRecord seen = locate(key, orAfter);
        lock(file().keyOf(seen.bytes));
        if (const std::optional<FileRecord> record = find(Seek::At, seen.key))
            return *record;
        unlock(seen.key);
    }
}

void FileRequest::lock(const QByteArray& key) const
{
    const QString what = u"record %1 of %2"_s.arg(file().describeKey(key), file().name);
    if (!work.lock(task, Locks::ofRecord(file().name, file().sortKey(key)), what, command.has("NOSUSPEND")))
        raise(Resp::RecordBusy, 107, "another task holds " + what);
}

void FileRequest::unlock(const QByteArray& sortKey) const
{
    work.unlock(Locks::ofRecord(file().name, sortKey));
}

void FileRequest::change(const QByteArray& sortKey, const QByteArray& bytes) const
{
    if (!work.change(open, sortKey, bytes)) {
        raise(Resp::NoSpace, 100,
              u"the unit of work is at its limit of %1 MB; use SYNCPOINT"_s.arg(
                  UnitOfWork::mostChangedBytes >> 20));
    }
}

void FileRequest::give(const QByteArray& record) const
{
    if (!deliver(task, command, "INTO", record, task.codePage()))
        raise(Resp::LengErr, 11, u"the record has %1 bytes and was cut"_s.arg(record.size()));
}

std::vector<OptionSpec> withFile(std::initializer_list<OptionSpec> options)
{
    std::vector all{nameIn("FILE", 8), nameIn("DATASET", 8)};
    all.insert(all.end(), options);
    all.push_back(nameIn("SYSID", 4));
    return all;
}

} // namespace eyecatcher::commands
