#include "core/trace/files/SoundCbor.h"

#include "core/text/InputError.h"

#include <QCborStreamReader>

namespace eyecatcher {
namespace {

constexpr int deepestCbor = 32;

/// Tags and lengths that are left open are refused too, since no trace file has them.
bool walkCbor(QCborStreamReader& reader, qsizetype size, int depth)
{
    if (!reader.isValid() || reader.isTag() || depth > deepestCbor)
        return false;
    const bool sized = reader.isContainer() || reader.isString() || reader.isByteArray();
    if (sized && (!reader.isLengthKnown() || reader.length() > quint64(size - reader.currentOffset())))
        return false;
    if (!reader.isContainer())
        return reader.next();
    if (!reader.enterContainer())
        return false;
    while (reader.hasNext()) {
        if (!walkCbor(reader, size, depth + 1))
            return false;
    }
    return reader.lastError() == QCborError::NoError && reader.leaveContainer();
}

} // namespace

QCborValue decodeSoundCbor(const QByteArray& bytes)
{
    QCborStreamReader reader(bytes);
    if (!walkCbor(reader, bytes.size(), 0))
        throw ValueError(
            u"the trace file is damaged at byte %1 of its content"_s.arg(reader.currentOffset()));
    return QCborValue::fromCbor(bytes);
}

} // namespace eyecatcher
