#pragma once

#include <QByteArray>
#include <QString>

namespace eyecatcher {

class CodePage;

enum class CopyFormat { Hex, Dump, Text, Json, Cobol };

/// "hex", "dump lines", "text", "JSON", "COBOL literal"
QString formatName(CopyFormat format);

/// Json is an array of byte values; FieldJson.h has the form for fields. `address` is for Dump.
QString formatBytes(QByteArrayView bytes, CopyFormat format, const CodePage& codePage, quint32 address = 0);

/// The reverse of `formatBytes`. Throws ValueError.
QByteArray parseBytes(const QString& text, CopyFormat format, const CodePage& codePage);

/// "1 byte", "12 bytes"
QString byteCount(qsizetype count);

} // namespace eyecatcher
