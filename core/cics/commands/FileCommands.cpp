#include "core/cics/commands/FileRequest.h"

#include "core/text/CodePage.h"

namespace eyecatcher::commands {
namespace {

QByteArray recordToWrite(const FileRequest& request)
{
    const KeyedFile& file = request.file();
    QByteArray record = request.command.data("FROM");
    if (request.command.at("FROM").fromString && !request.command.has("LENGTH"))
        record = record.leftJustified(file.fixed ? file.recordSize : file.keyOffset + file.keyLength,
                                      request.task.codePage().blank());
    if (const QString problem = file.lengthProblem(record.size()); !problem.isEmpty())
        raise(Resp::LengErr, file.fixed ? 14 : 12, problem);
    return record;
}

void readRecord(Task& task, Command& command)
{
    const bool update = command.has("UPDATE");
    const FileRequest request(task, command, update ? "UPDATE" : "READ");
    const QByteArray key = request.key(command.has("GENERIC"));
    if (update && !request.open.held.isEmpty())
        raise(Resp::InvReq, 28, "the last READ UPDATE still awaits its REWRITE, DELETE or UNLOCK");
    const FileRecord record =
        update ? request.locateAndLock(key, command.has("GTEQ")) : request.locate(key, command.has("GTEQ"));
    if (update)
        request.open.held = record.key;
    request.give(record.bytes);
}

void writeRecord(Task& task, Command& command)
{
    const FileRequest request(task, command, "ADD");
    const KeyedFile& file = request.file();
    const QByteArray record = recordToWrite(request);
    const QByteArray key = file.keyOf(record);
    if (command.hasValue("RIDFLD") && request.key(false) != key) {
        raise(Resp::InvReq, 23,
              u"RIDFLD is %1, but the key in the record, at offset %2, is %3"_s.arg(
                  file.describeKey(request.key(false)), QString::number(file.keyOffset),
                  file.describeKey(key)));
    }
    const QByteArray sortKey = file.sortKey(key);
    request.lock(key);
    if (request.find(Seek::At, sortKey)) {
        request.unlock(sortKey);
        raise(Resp::DupRec, 150, file.name + " already has a record with the key " + file.describeKey(key));
    }
    request.change(sortKey, record);
}

void rewriteRecord(Task& task, Command& command)
{
    const FileRequest request(task, command, "UPDATE");
    const KeyedFile& file = request.file();
    if (request.open.held.isEmpty())
        raise(Resp::InvReq, 30, "no READ UPDATE came before it");
    const QByteArray record = recordToWrite(request);
    if (file.sortKey(file.keyOf(record)) != request.open.held)
        raise(Resp::InvReq, 23, "the key was changed to " + file.describeKey(file.keyOf(record)));
    request.change(request.open.held, record);
    request.open.held.clear();
}

void deleteRecords(Task& task, Command& command)
{
    const FileRequest request(task, command, "DELETE");
    QByteArray& held = request.open.held;
    if (!command.hasValue("RIDFLD")) {
        if (held.isEmpty())
            raise(Resp::InvReq, 31, "it has no RIDFLD, and no READ UPDATE came before it");
        request.change(std::exchange(held, {}), {});
        return;
    }
    const QByteArray key = request.key(command.has("GENERIC"));
    const QByteArray start = request.file().sortKey(key);
    qint64 deleted = 0;
    command.giveNumber("NUMREC", deleted);
    std::optional<FileRecord> record = request.locate(key, false);
    while (record && record->key.startsWith(start)) {
        task.checkRunning();
        request.lock(request.file().keyOf(record->bytes));
        if (request.find(Seek::At, record->key)) {
            request.change(record->key, {});
            command.giveNumber("NUMREC", ++deleted);
        }
        if (held == record->key)
            held.clear();
        record = command.has("GENERIC") ? request.find(Seek::After, record->key) : std::nullopt;
    }
    if (deleted == 0)
        raise(Resp::NotFnd, 80, "another task deleted " + request.file().describeKey(key) + " first");
}

void unlockRecord(Task& task, Command& command)
{
    const FileRequest request(task, command, nullptr);
    if (!request.open.held.isEmpty())
        request.unlock(std::exchange(request.open.held, {}));
}

} // namespace

Table files()
{
    const OptionSpec ridfld = dataIn("RIDFLD");
    const OptionSpec keyLength = numberIn("KEYLENGTH");
    const OptionSpec from = required(dataIn("FROM", "LENGTH"));
    const OptionSpec noSuspend = flag("NOSUSPEND");
    return {
        {"READ", 0x0602, readRecord,
         withFile({required(ridfld), keyLength, flag("GENERIC"), flag("GTEQ"), flag("EQUAL"), flag("UPDATE"),
                   dataOut("INTO", "LENGTH"), pointerOut("SET", "LENGTH"), numberInOut("LENGTH"),
                   flag("UNCOMMITTED"), flag("CONSISTENT"), noSuspend})},
        {"WRITE", 0x0604, writeRecord,
         withFile({from, numberIn("LENGTH"), ridfld, keyLength, flag("MASSINSERT"), noSuspend})},
        {"REWRITE", 0x0606, rewriteRecord, withFile({from, numberIn("LENGTH"), noSuspend})},
        {"DELETE", 0x0608, deleteRecords,
         withFile({ridfld, keyLength, flag("GENERIC"), numberOut("NUMREC"), noSuspend})},
        {"UNLOCK", 0x060A, unlockRecord, withFile({})},
    };
}

} // namespace eyecatcher::commands
