#include "core/cics/commands/FileRequest.h"

namespace eyecatcher::commands {
namespace {

/// A key of all X'FF' stands for the end of the file.
bool isEndOfFile(const KeyedFile& file, const QByteArray& key)
{
    return key.count('\xFF') == file.keyLength;
}

Browse& openBrowse(const FileRequest& request, int resp2)
{
    const auto found = request.open.browses.find(request.command.number("REQID"));
    if (found == request.open.browses.end())
        raise(Resp::InvReq, resp2, "no STARTBR has begun this browse of " + request.file().name);
    return *found;
}

Browse positionedBrowse(const FileRequest& request)
{
    const bool generic = request.command.has("GENERIC");
    const QByteArray key = request.key(generic);
    if (!isEndOfFile(request.file(), key))
        request.locate(key, !request.command.has("EQUAL"));
    return {request.file().sortKey(key), key, generic};
}

void startFileBrowse(Task& task, Command& command)
{
    const FileRequest request(task, command, "BROWSE");
    if (request.open.browses.contains(command.number("REQID")))
        raise(Resp::InvReq, 33, "a browse with this REQID is already open; use RESETBR or ENDBR");
    request.open.browses.insert(command.number("REQID"), positionedBrowse(request));
}

void resetBrowse(Task& task, Command& command)
{
    const FileRequest request(task, command, "BROWSE");
    Browse& browse = openBrowse(request, 36);
    browse = positionedBrowse(request);
}

void endFileBrowse(Task& task, Command& command)
{
    const FileRequest request(task, command, nullptr);
    openBrowse(request, 35);
    request.open.browses.remove(command.number("REQID"));
}

/// A program skips to another place by changing RIDFLD between reads.
void followRidfld(const FileRequest& request, Browse& browse)
{
    const Command& command = request.command;
    if (!command.hasValue("RIDFLD") || command.at("RIDFLD").bytes.startsWith(browse.ridfld))
        return;
    const qint64 length = command.number("KEYLENGTH", command.at("RIDFLD").bytes.size());
    const QByteArray key = request.key(browse.generic && length < request.file().keyLength);
    if (key != browse.ridfld)
        browse = {request.file().sortKey(key), key, browse.generic};
}

void advance(const FileRequest& request, Browse& browse, Seek seek, Browse::Last direction)
{
    const std::optional<FileRecord> record = request.find(seek, browse.position);
    if (!record)
        raise(Resp::EndFile, 90, "there are no more records in " + request.file().name);
    browse = {record->key, request.file().keyOf(record->bytes), browse.generic, direction};
    request.command.giveData("RIDFLD", browse.ridfld);
    request.give(record->bytes);
}

// After a change of direction, the record that was read last is read again.

void readNextRecord(Task& task, Command& command)
{
    const FileRequest request(task, command, "BROWSE");
    Browse& browse = openBrowse(request, 34);
    followRidfld(request, browse);
    advance(request, browse, browse.last == Browse::Last::Next ? Seek::After : Seek::AtOrAfter,
            Browse::Last::Next);
}

void readPreviousRecord(Task& task, Command& command)
{
    const FileRequest request(task, command, "BROWSE");
    Browse& browse = openBrowse(request, 41);
    if (browse.generic)
        raise(Resp::InvReq, 24, "a generic browse cannot go backwards");
    followRidfld(request, browse);
    if (browse.last == Browse::Last::Start && !isEndOfFile(request.file(), browse.ridfld))
        request.locate(browse.ridfld, false);
    advance(request, browse, browse.last == Browse::Last::Previous ? Seek::Before : Seek::AtOrBefore,
            Browse::Last::Previous);
}

} // namespace

Table browses()
{
    const std::vector positioning =
        withFile({required(dataIn("RIDFLD")), numberIn("KEYLENGTH"), flag("GENERIC"), flag("GTEQ"),
                  flag("EQUAL"), numberIn("REQID")});
    const std::vector reading = withFile({{"RIDFLD", OptionType::Data, Direction::InOut},
                                          numberIn("KEYLENGTH"),
                                          dataOut("INTO", "LENGTH"),
                                          pointerOut("SET", "LENGTH"),
                                          numberInOut("LENGTH"),
                                          numberIn("REQID"),
                                          flag("UNCOMMITTED"),
                                          flag("CONSISTENT"),
                                          flag("NOSUSPEND")});
    return {
        {"STARTBR", 0x060C, startFileBrowse, positioning},
        {"READNEXT", 0x060E, readNextRecord, reading},
        {"READPREV", 0x0610, readPreviousRecord, reading},
        {"ENDBR", 0x0612, endFileBrowse, withFile({numberIn("REQID")})},
        {"RESETBR", 0x0614, resetBrowse, positioning},
    };
}

} // namespace eyecatcher::commands
