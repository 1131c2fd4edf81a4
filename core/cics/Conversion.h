#pragma once

// Code page conversion as a task does it, with the findings that go with it. With ASCII storage, bytes that
// would be in an EBCDIC page are kept as the Latin-1 characters that the region's own page makes of them,
// so a program sees the same characters, right or wrong, as it would on the mainframe.

#include "core/region/Workspace.h"

namespace eyecatcher {

class Task;

const CodePage& regionPage(const Task& task);

/// Text as storage holds it in a host code page. `what` names it for a finding: "the request body".
QByteArray encodeForHost(Task& task, QStringView text, const CodePage& host, const QString& what);
QString decodeFromHost(const Task& task, QByteArrayView stored, const CodePage& host);

/// The page in which such bytes are best shown.
const CodePage& shownPage(const Task& task, const CodePage& host);

/// Text in any page, with a finding when a character has no place in it.
QByteArray encodeReported(Task& task, QStringView text, const CodePage& page, const QString& what);
QByteArray fromClient(Task& task, QByteArrayView bytes, Conversion pages, const QString& what);
/// The same bytes with no finding, for a copy that nothing may read.
QByteArray quietlyFromClient(const Task& task, QByteArrayView bytes, Conversion pages);
QByteArray toClient(Task& task, QByteArrayView stored, Conversion pages, const QString& what);

/// For a piece of converted text that follows another.
QByteArray withoutByteOrderMark(const QByteArray& piece, const CodePage& page);

/// Raises a finding when a body that is to be read as a single-byte character set looks like UTF-8.
void checkAssumedCharset(Task& task, QByteArrayView body, const CodePage& charset, const QString& why);

} // namespace eyecatcher
