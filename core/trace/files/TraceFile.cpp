#include "core/trace/files/TraceFile.h"

#include "core/text/TextFile.h"
#include "core/trace/files/Masking.h"
#include "core/trace/files/SavedTrace.h"
#include "core/trace/files/SoundCbor.h"

#include <QCborValue>
#include <QCryptographicHash>

namespace eyecatcher {
namespace {

constexpr QByteArrayView traceSignature = "EYECATCHER-TRACE ";
constexpr int traceVersion = 1;

QByteArray checksumOf(const QByteArray& content)
{
    return QCryptographicHash::hash(content, QCryptographicHash::Sha256).toHex();
}

/// What follows the first line, which is the signature, the version, the length and the checksum.
QByteArray checkedContent(const QByteArray& file)
{
    if (!file.startsWith(traceSignature))
        throw ValueError(file.isEmpty()
                             ? "the file is empty"
                             : "this is not a trace file: it does not start with EYECATCHER-TRACE");
    const qsizetype lineEnd = file.left(200).indexOf('\n');
    const QByteArrayList words = file.left(lineEnd < 0 ? 200 : lineEnd).split(' ');
    const int version = words.value(1).toInt();
    if (version > traceVersion)
        throw ValueError(
            u"the trace file has version %1, and this Eyecatcher reads up to %2; use a newer one"_s
                .arg(version)
                .arg(traceVersion));
    if (lineEnd < 0 || version < 1 || words.size() != 4)
        throw ValueError("the trace file is damaged or cut short in its first line");
    if (words[3].endsWith('\r'))
        throw ValueError("the trace file is damaged: its line ends were changed. Copy it again, as binary");
    QByteArray content = file.sliced(lineEnd + 1);
    if (const qint64 length = words[2].toLongLong(); content.size() < length)
        throw ValueError(u"the trace file is cut short: it has %1 of its %2 bytes"_s.arg(file.size())
                             .arg(quint64(length) + lineEnd + 1));
    if (checksumOf(content) != words[3])
        throw ValueError("the trace file is damaged: its checksum does not match its content");
    return content;
}

} // namespace

void saveTraces(const QString& path, const std::vector<TracePtr>& traces, Credentials credentials)
{
    const QByteArray content =
        tracesToCbor(credentials == Credentials::Mask ? withoutCredentials(traces) : traces).toCbor();
    const QByteArray file = traceSignature.toByteArray() + QByteArray::number(traceVersion) + ' ' +
                            QByteArray::number(content.size()) + ' ' + checksumOf(content) + '\n' + content;
    if (file.size() > largestFile)
        throw InputError({path},
                         u"a trace file holds at most %1 MB; save fewer exchanges"_s.arg(largestFile >> 20));
    saveFile(path, file);
}

std::vector<TracePtr> loadTraces(const QString& path)
{
    try {
        return tracesFromCbor(decodeSoundCbor(checkedContent(readFile(path))));
    } catch (const ValueError& error) {
        throw InputError({path}, error.message());
    }
}

} // namespace eyecatcher
