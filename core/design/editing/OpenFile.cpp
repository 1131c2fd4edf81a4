#include "core/design/editing/OpenFile.h"

#include "core/text/CodePage.h"

#include <QCryptographicHash>
#include <QFileInfo>

namespace eyecatcher {
namespace {

QByteArray digestOf(const QByteArray& bytes)
{
    return QCryptographicHash::hash(bytes, QCryptographicHash::Sha256).toHex();
}

} // namespace

OpenFile::OpenFile(QString path, const CodePage* ebcdic) : m_path(std::move(path)), m_ebcdic(ebcdic)
{
    reread();
}

QString OpenFile::form() const
{
    const QString ends = m_file.recordLength > 0 ? u"%1-byte records"_s.arg(m_file.recordLength)
                                                 : QString(m_file.lineEnd)
                                                       .replace(u'\r', u"CR"_s)
                                                       .replace(u'\n', u"LF"_s)
                                                       .replace(u'\u0085', u"NL"_s);
    return m_file.codePage->name() + ", " + ends;
}

void OpenFile::startedFrom(const QByteArray& digest)
{
    m_digest = digest;
    m_stamp.reset();
}

OpenFile::OnDisk OpenFile::look()
{
    const QFileInfo info(m_path);
    if (!info.exists())
        return OnDisk::Gone;
    const std::pair stamp(info.size(), info.metadataChangeTime());
    // Two saves within one tick of the file system's clock have the same time.
    if (std::exchange(m_stamp, stamp) == stamp && stamp.second.secsTo(QDateTime::currentDateTime()) > 2)
        return m_seen;
    try {
        m_seen = digestOf(readFile(m_path, largestTextFile)) == m_digest ? OnDisk::Same : OnDisk::Changed;
    } catch (const InputError&) {
        m_seen = OnDisk::Changed;
    }
    return m_seen;
}

void OpenFile::reread()
{
    const QByteArray bytes = QFileInfo::exists(m_path) ? readFile(m_path, largestTextFile) : QByteArray();
    m_file = decodeTextFile(bytes, m_path, m_ebcdic);
    startedFrom(digestOf(bytes));
}

bool OpenFile::save(const QString& text, bool overwrite)
{
    m_stamp.reset();
    if (!overwrite && look() == OnDisk::Changed)
        return false;
    TextFile next = m_file;
    next.text = text;
    const QByteArray bytes = next.toBytes();
    saveFile(m_path, bytes);
    m_file = next.codePage->encodeChecked(text).lostAt < 0 ? next : TextFile{text, &CodePage::utf8()};
    startedFrom(digestOf(bytes));
    return true;
}

} // namespace eyecatcher
