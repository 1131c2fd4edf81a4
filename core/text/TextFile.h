#pragma once

#include "core/text/InputError.h"

#include <QByteArray>
#include <QString>

namespace eyecatcher {

class CodePage;

/// A user's text file, whichever way it was saved.
struct TextFile {
    /// Lines end in LF alone. There is no byte order mark and no trailing X'1A'.
    QString text;

    /// How the file was saved, so that it can be written back the same way.
    const CodePage* codePage = nullptr;
    bool byteOrderMark = false;
    QString lineEnd = QStringLiteral("\n");
    /// The length of each record of a mainframe file without line ends, otherwise 0.
    int recordLength = 0;

    /// `text` in the form in which the file was saved; UTF-8 when that form cannot hold it.
    QByteArray toBytes() const;
};

/// Recognises UTF-8, UTF-16 and UTF-32 with or without a mark, EBCDIC with line ends or in 80-byte
/// records (read as `ebcdic`, by default 037), and otherwise asks `legacyCodePage`.
/// Throws InputError, naming `file`, when the bytes are not text or their code page cannot be told.
TextFile decodeTextFile(const QByteArray& bytes, const QString& file, const CodePage* ebcdic = nullptr);

constexpr qint64 largestTextFile = 16LL * 1024 * 1024;
constexpr qint64 largestFile = 512LL * 1024 * 1024;

/// These throw InputError with the system's reason.
QByteArray readFile(const QString& path, qint64 limit = largestFile);
TextFile readTextFile(const QString& path, const CodePage* ebcdic = nullptr);
/// Replaces the file atomically, making its folder if need be.
void saveFile(const QString& path, QByteArrayView bytes);

/// The line and column of an index into `text`.
Location locate(QStringView text, qsizetype index, const QString& file);

} // namespace eyecatcher
