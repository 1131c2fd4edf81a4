#include "core/view/Search.h"

#include "core/text/CodePage.h"
#include "core/text/Escape.h"
#include "core/view/CopyFormats.h"

#include <QRegularExpression>

#include <array>

namespace eyecatcher {
namespace {

QByteArray foldCase(QByteArray bytes, const CodePage& codePage)
{
    std::array<char, 256> upper{};
    for (int value = 0; value < 256; ++value) {
        const char byte = static_cast<char>(value);
        const Encoded encoded = codePage.encodeChecked(QString(codePage.character(byte).toUpper()));
        upper[value] = encoded.lostAt < 0 ? encoded.bytes[0] : byte;
    }
    for (char& byte : bytes)
        byte = upper[static_cast<uchar>(byte)];
    return bytes;
}

SearchHit searchNames(const RecordMap& map, const QString& query, int from, bool backward)
{
    const QString wanted = query.trimmed().replace('_', '-');
    const int count = map.size();
    int node = from < 0 && backward ? 0 : from;
    for (int tried = 0; tried < count; ++tried) {
        node = (node + (backward ? count - 1 : 1)) % count;
        const bool hasRow = node > 0 || count == 1;
        if (hasRow && QString(map.field(node).name).replace('_', '-').contains(wanted, Qt::CaseInsensitive))
            return {map.range(node), node};
    }
    throw ValueError(QString("No field has \"%1\" in its name.").arg(printable(query, 30)));
}

} // namespace

SearchHit search(const RecordMap& map, SearchKind kind, const QString& query, const SearchHit& from,
                 bool backward)
{
    if (query.isEmpty())
        throw ValueError("Type what to find.");
    if (kind == SearchKind::FieldName)
        return searchNames(map, query, from.node, backward);

    const CodePage& codePage = *map.subject().codePage;
    QByteArray needle =
        parseBytes(query, kind == SearchKind::Text ? CopyFormat::Text : CopyFormat::Hex, codePage);
    QByteArray bytes = map.subject().bytes;
    if (kind == SearchKind::Text && codePage.isSingleByte()) {
        needle = foldCase(needle, codePage);
        bytes = foldCase(bytes, codePage);
    }
    const int here = from.range.offset;
    // A lone cursor has not been found yet, so a hit may begin at it.
    qsizetype found = backward ? bytes.lastIndexOf(needle, here - 1)
                               : bytes.indexOf(needle, from.range.length == needle.size() ? here + 1 : here);
    if (found < 0)
        found = backward ? bytes.lastIndexOf(needle) : bytes.indexOf(needle);
    if (found < 0)
        throw ValueError(kind == SearchKind::Text ? QString("Not found in %1.").arg(codePage.title())
                                                  : QString("Those bytes are not there."));
    return {{static_cast<int>(found), static_cast<int>(needle.size())}};
}

SearchHit resolvePlace(const RecordMap& map, const QString& typed, int current)
{
    static const QRegularExpression number(R"(^([+-]?)\s*(0X|X')?([0-9A-F]{1,10})'?$)");
    const Subject& subject = map.subject();
    const QString text = typed.trimmed();
    const auto match = number.match(text.toUpper());
    if (!match.hasMatch() || (subject.layout && !subject.layout->named(text).isEmpty())) {
        if (!subject.layout || text.isEmpty())
            throw ValueError("Type an offset such as 24 or 0x18, or a distance such as +4.");
        const Occurrence found = findOccurrence(map.record(), text);
        const int node = map.nodeOf(found.field, found.subscripts);
        if (node < 0)
            throw ValueError(QString("%1 is past its table's present count.").arg(text));
        return {map.range(node), node};
    }

    const QString sign = match.captured(1);
    const qint64 asHex = match.captured(3).toLongLong(nullptr, 16);
    bool decimal = false;
    const qint64 asDecimal = match.captured(3).toLongLong(&decimal);
    qint64 offset = decimal && match.capturedLength(2) == 0 ? asDecimal : asHex;
    if (!sign.isEmpty())
        offset = current + (sign == u"-" ? -offset : offset);
    else if (subject.address != 0 && match.capturedLength(3) == 8 && asHex >= subject.address)
        offset = asHex - subject.address;
    if (offset < 0 || offset >= subject.bytes.size())
        throw ValueError(
            QString("Offset %1 is outside these %2.").arg(offset).arg(byteCount(subject.bytes.size())));
    return {{static_cast<int>(offset), 1}};
}

} // namespace eyecatcher
