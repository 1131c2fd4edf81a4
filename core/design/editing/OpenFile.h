#pragma once

#include "core/text/TextFile.h"

#include <QDateTime>

namespace eyecatcher {

/// A file as an editor last read or wrote it, so that neither it nor another editor overwrites the other.
class OpenFile {
public:
    enum class OnDisk { Same, Changed, Gone };

    /// A file that does not exist is empty. Throws InputError when it cannot be read as text.
    OpenFile(QString path, const CodePage* ebcdic);

    const QString& path() const { return m_path; }
    const QString& text() const { return m_file.text; }
    /// "UTF-8, CRLF"
    QString form() const;
    /// Of the bytes that the text started from.
    const QByteArray& digest() const { return m_digest; }
    /// Says that the text being edited started from other bytes.
    void startedFrom(const QByteArray& digest);

    /// Cheap while the file's size and time stay the same.
    OnDisk look();
    /// Takes what is on disk now. Throws InputError.
    void reread();
    /// In the form that the file had, or UTF-8 when that cannot hold the text. Unless told to overwrite, it
    /// saves nothing and returns false when the file has changed on disk. Throws InputError.
    bool save(const QString& text, bool overwrite = false);

private:
    QString m_path;
    const CodePage* m_ebcdic;
    TextFile m_file;
    QByteArray m_digest;
    std::optional<std::pair<qint64, QDateTime>> m_stamp;
    OnDisk m_seen = OnDisk::Same;
};

} // namespace eyecatcher
