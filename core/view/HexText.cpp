#include "core/view/HexText.h"

#include "core/text/Escape.h"
#include "core/text/TextFile.h"

#include <QRegularExpression>

#include <optional>

namespace eyecatcher {
namespace {

/// A few repeat lines could otherwise ask for gigabytes.
constexpr qint64 largestDump = 64LL * 1024 * 1024;

struct DumpLine {
    QString text;
    int number = 0;
    /// Empty when the line does not begin with one.
    QString address;
    /// Where the address ends.
    int body = 0;
    /// A `+` before the address or a `:` after it.
    bool marked = false;
    /// `*`, or LINES 0020-0040 SAME AS ABOVE.
    bool repeats = false;
};

struct LineBytes {
    QByteArray bytes;
    int endColumn = 0;
    int groupWidth = 0;
    bool hasText = false;
    /// Where something that is neither hex nor a text column begins, or -1.
    int badColumn = -1;
};

bool isHexDigit(QChar character)
{
    return character.unicode() < 128 && std::isxdigit(character.unicode());
}

bool isHexGroup(QStringView token)
{
    return token.size() % 2 == 0 && std::all_of(token.begin(), token.end(), isHexDigit);
}

QList<DumpLine> splitDump(QStringView text)
{
    static const QRegularExpression addressed(R"(^\s*(\+?)(?:0[xX])?([0-9A-Fa-f]{4,16})(:|(?=\s)|$))");
    QList<DumpLine> lines;
    int number = 0;
    for (const QStringView raw : text.tokenize(u'\n')) {
        DumpLine line{raw.toString().replace('\t', "  "), ++number};
        while (!line.text.isEmpty() && line.text.back().isSpace())
            line.text.chop(1);
        if (line.text.isEmpty())
            continue;
        line.repeats =
            line.text.trimmed() == u"*" || line.text.endsWith("SAME AS ABOVE", Qt::CaseInsensitive);
        if (const auto match = addressed.match(line.text); match.hasMatch() && !line.repeats) {
            line.address = match.captured(2);
            line.body = match.capturedEnd();
            line.marked = match.capturedLength(1) + match.capturedLength(3) > 0;
        }
        lines << line;
    }
    return lines;
}

/// A text column may itself look like hex, so the bytes end at `limit` where the addresses give one, at the
/// column where the line above ended, or else where the rest is only as long as their text would be.
LineBytes readDumpLine(const DumpLine& line, qint64 limit = -1, int hexEnd = -1)
{
    LineBytes result{.endColumn = line.body};
    const QStringView text = line.text;
    while (result.endColumn < text.size()) {
        int start = result.endColumn;
        while (text[start].isSpace())
            ++start;
        int end = start;
        while (end < text.size() && !text[end].isSpace())
            ++end;
        const QStringView token = text.sliced(start, end - start);
        const int gap = start - result.endColumn;
        const qsizetype count = result.bytes.size();
        const bool couldBeText = gap >= 2 && text.size() - start <= count + 2;
        const bool placedAsText =
            hexEnd >= 0 ? start > hexEnd : gap >= 3 || token.size() != result.groupWidth;
        result.hasText =
            count > 0 && (QStringView(u"*|>").contains(token[0]) || (count == limit && gap >= 2) ||
                          (couldBeText && (!isHexGroup(token) || (limit < 0 && placedAsText))));
        if (result.hasText)
            break;
        if (!isHexGroup(token)) {
            result.badColumn = start;
            break;
        }
        result.bytes += QByteArray::fromHex(token.toLatin1());
        result.groupWidth = result.groupWidth > 0 ? result.groupWidth : token.size();
        result.endColumn = end;
    }
    return result;
}

qint64 distance(const DumpLine& from, const DumpLine& to, int base)
{
    bool fromValid = false;
    bool toValid = false;
    const quint64 difference =
        to.address.toULongLong(&toValid, base) - from.address.toULongLong(&fromValid, base);
    return fromValid && toValid && difference <= largestDump ? static_cast<qint64>(difference) : -1;
}

/// The base in which the first two addresses are as far apart as the first line is long. `od` counts in
/// octal.
std::optional<int> addressBase(const QList<DumpLine>& lines)
{
    for (const int base : {16, 8, 10}) {
        const qint64 stride = lines.size() > 1 ? distance(lines[0], lines[1], base) : -1;
        if (stride > 0 && readDumpLine(lines[0], stride).bytes.size() == stride)
            return base;
    }
    return {};
}

bool isDump(const QList<DumpLine>& lines)
{
    if (lines.isEmpty() || lines[0].address.isEmpty())
        return false;
    const DumpLine& first = lines[0];
    const LineBytes read = readDumpLine(first);
    if (read.bytes.isEmpty())
        return false;
    const bool textIsNotHex = read.hasText && !isHexGroup(first.text.mid(read.endColumn).remove(' '));
    const bool shapedAsOffset = first.address.startsWith("00") && first.address.endsWith('0') &&
                                first.address.size() != read.groupWidth &&
                                (first.address.size() % 2 == 1 || first.text.mid(first.body, 2) == u"  ");
    const bool counts =
        addressBase(lines) && (read.bytes.size() >= 8 || first.address.size() != read.groupWidth);
    return first.marked || textIsNotHex || shapedAsOffset || counts || (lines.size() > 1 && lines[1].repeats);
}

ParsedHex parseDump(const QList<DumpLine>& lines, const QString& file)
{
    // When repeated lines hide the step between addresses, od's seven digits give it away.
    const int base = addressBase(lines).value_or(lines[0].address.size() == 7 && !lines[0].marked ? 8 : 16);
    ParsedHex result{.address = static_cast<quint32>(lines[0].address.toULongLong(nullptr, base))};
    LineBytes above;
    bool repeating = false;
    for (qsizetype index = 0; index < lines.size(); ++index) {
        const DumpLine& line = lines[index];
        const auto refuse = [&](int column, const QString& cause) {
            return InputError({file, line.number, column + 1}, cause);
        };
        const bool last = index + 1 == lines.size();
        if (line.repeats && last)
            throw refuse(0, "The dump ends with repeated lines. Add the line that follows them.");
        if (line.repeats) {
            repeating = true;
            continue;
        }
        if (line.address.isEmpty())
            throw refuse(0, "This line of the dump does not begin with an address. Remove it.");

        const qint64 offset = distance(lines[0], line, base);
        while (repeating && !above.bytes.isEmpty() && result.bytes.size() < offset)
            result.bytes += above.bytes;
        repeating = false;
        if (offset != result.bytes.size())
            throw refuse(0, QString("The address %1 does not follow from the %2 bytes above it. A line is "
                                    "missing, or its columns are not an address, bytes and text.")
                                .arg(line.address)
                                .arg(result.bytes.size()));

        above = readDumpLine(line, last ? -1 : distance(line, lines[index + 1], base),
                             index > 0 ? above.endColumn : -1);
        if (above.badColumn >= 0)
            throw refuse(above.badColumn, QString("Expected pairs of hex digits, but found \"%1\".")
                                              .arg(printable(line.text.mid(above.badColumn), 20)));
        if (line.address.size() == 7 && above.groupWidth > 2 && !line.marked)
            throw refuse(line.body + 1,
                         "These words come from hexdump or od, which swap their bytes. Make the "
                         "dump with hexdump -C, or with xxd.");
        result.bytes += above.bytes;
    }
    return result;
}

bool isHexSeparator(QChar character)
{
    return character.isSpace() || QStringView(u",:'\"‘’“”").contains(character);
}

/// Reads as far as the text is hex. `stop` is where it is not, or -1.
QByteArray readPlainHex(QStringView text, qsizetype& stop)
{
    QByteArray digits;
    const auto at = [&](qsizetype index) { return index < text.size() ? text[index].toLower() : QChar(); };
    for (stop = 0; stop < text.size(); ++stop) {
        const QChar character = at(stop);
        if (digits.size() % 2 == 0 && (character == u'0' || character == u'\\') && at(stop + 1) == u'x') {
            ++stop;
        } else if (isHexDigit(character)) {
            digits += character.toLatin1();
        } else if (digits.size() % 2 != 0 ||
                   !(isHexSeparator(character) || (character == u'x' && isHexSeparator(at(stop + 1))))) {
            return QByteArray::fromHex(digits);
        }
    }
    if (digits.size() % 2 == 0)
        stop = -1;
    return QByteArray::fromHex(digits);
}

} // namespace

ParsedHex parseHex(const QString& text, const QString& file)
{
    if (const QList<DumpLine> lines = splitDump(text); isDump(lines))
        return parseDump(lines, file);
    qsizetype stop = -1;
    const QByteArray bytes = readPlainHex(text, stop);
    if (stop == text.size() || (stop > 0 && isHexSeparator(text[stop])))
        throw InputError(locate(text, std::max<qsizetype>(stop - 1, 0), file),
                         "A hex digit is left over. Each byte takes two.");
    if (stop >= 0)
        throw InputError(
            locate(text, stop, file),
            QString("\"%1\" is not a hex digit. Use 0 to 9 and A to F.").arg(printable(text.mid(stop, 1))));
    if (bytes.isEmpty())
        throw InputError({file}, "There are no hex digits.");
    return {bytes};
}

bool beginsAsHex(const QString& text)
{
    const QList<DumpLine> lines = splitDump(QStringView(text).left(4096));
    if (lines.isEmpty() || isDump(lines))
        return !lines.isEmpty();
    // An ASCII record may well begin with a run of decimal digits, or with a short word such as FACE.
    static const QRegularExpression digitsOnly(R"(^\s*\d+$)");
    qsizetype stop = -1;
    const qsizetype count = readPlainHex(lines[0].text, stop).size();
    const QString hex = stop < 0 ? lines[0].text : lines[0].text.left(stop).trimmed();
    return count >= (stop < 0 ? 1 : 8) && !digitsOnly.match(hex).hasMatch();
}

} // namespace eyecatcher
