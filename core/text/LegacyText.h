#pragma once

#include <QByteArray>
#include <QString>

namespace eyecatcher {

class CodePage;

/// The code page of a text file that is neither Unicode nor EBCDIC: the one that it declares near its start,
/// as in `coding: windows-1251` or `charset="gbk"`, else Windows-1252. Throws InputError, at the first byte
/// that gives it away, when undeclared text is evidently in some other page.
const CodePage& legacyCodePage(const QByteArray& bytes, const QString& file);

} // namespace eyecatcher
