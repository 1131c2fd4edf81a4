#include "core/layout/codec/Numbers.h"
#include "core/text/CodePage.h"
#include "core/text/Escape.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace eyecatcher {
namespace {

NumberReading fault(QByteArrayView bytes, int index, const QString& why)
{
    return {{},
            QStringLiteral("byte %1 is X'%2', %3").arg(index + 1).arg(toHex(bytes.sliced(index, 1)), why),
            index};
}

bool isMinusNibble(int nibble)
{
    return nibble == 0xB || nibble == 0xD;
}

NumberReading readBinary(const Field& field, QByteArrayView bytes)
{
    NumberReading reading;
    quint64 value = readBigEndian(bytes);
    reading.number.negative = field.sign != Sign::None && (bytes[0] & 0x80) != 0;
    if (reading.number.negative)
        value = (0 - value) & (~quint64(0) >> (64 - bytes.size() * 8));
    std::array<char, 20> text{};
    const char* end = std::to_chars(text.data(), text.data() + text.size(), value).ptr;
    for (const char* digit = text.data(); digit != end; ++digit)
        reading.number.appendDigit(*digit - '0');
    return reading;
}

NumberReading readPacked(const Field& field, QByteArrayView bytes)
{
    NumberReading reading;
    const int last = int(bytes.size()) - 1;
    for (int half = 0; half <= last * 2; ++half) {
        const int nibble = (uchar(bytes[half / 2]) >> (half % 2 == 0 ? 4 : 0)) & 0xF;
        if (nibble > 9)
            return fault(bytes, half / 2, QString::asprintf("and %X is not a decimal digit", nibble));
        reading.number.appendDigit(nibble);
    }
    const int sign = bytes[last] & 0xF;
    if (sign <= 9)
        return fault(bytes, last, QString::asprintf("and %X is not a sign (C, D or F)", sign));
    reading.number.negative = isMinusNibble(sign);
    if (reading.number.negative && field.sign == Sign::None)
        return fault(bytes, last, "a minus sign in a field without a sign");
    return reading;
}

/// The EBCDIC form of an ASCII digit, sign or overpunched digit; 0 for any other character.
uchar zonedFromAscii(char character)
{
    if (character >= '0' && character <= '9')
        return 0xF0 + (character - '0');
    if (character >= 'A' && character <= 'I')
        return 0xC1 + (character - 'A');
    if (character >= 'J' && character <= 'R')
        return 0xD1 + (character - 'J');
    return character == '{'   ? 0xC0
           : character == '}' ? 0xD0
           : character == '+' ? 0x4E
           : character == '-' ? 0x60
                              : 0;
}

NumberReading readZoned(const Field& field, QByteArrayView bytes, const CodePage& codePage)
{
    const int width = field.nationalDigits ? 2 : 1;
    const bool ebcdic = codePage.isEbcdic() && !field.nationalDigits;
    const bool separate = field.sign == Sign::LeadingSeparate || field.sign == Sign::TrailingSeparate;
    const bool leading = field.sign == Sign::Leading || field.sign == Sign::LeadingSeparate;
    const int signAt = field.sign == Sign::None ? -1 : leading ? width - 1 : int(bytes.size()) - 1;

    NumberReading reading;
    for (int index = width - 1; index < bytes.size(); index += width) {
        if (field.nationalDigits && bytes[index - 1] != 0)
            return fault(bytes, index - 1, "which does not start a national digit");
        const uchar byte = ebcdic ? uchar(bytes[index]) : zonedFromAscii(bytes[index]);
        const int zone = byte >> 4;
        if (index == signAt && separate) {
            if (byte != 0x4E && byte != 0x60)
                return fault(bytes, index, "where + or - is needed");
            reading.number.negative = byte == 0x60;
            continue;
        }
        if ((byte & 0xF) > 9 || (index == signAt ? zone <= 9 : zone != 0xF))
            return fault(bytes, index,
                         index == signAt ? "which is not a signed digit" : "which is not a digit");
        reading.number.negative = reading.number.negative || isMinusNibble(zone);
        reading.number.appendDigit(byte & 0xF);
    }
    return reading;
}

} // namespace

quint64 readBigEndian(QByteArrayView bytes)
{
    quint64 value = 0;
    for (const char byte : bytes)
        value = value << 8 | uchar(byte);
    return value;
}

NumberReading readNumber(const Field& field, QByteArrayView bytes, const CodePage& codePage)
{
    if (field.type == FieldType::Float)
        return {readHexFloat(bytes)};
    NumberReading reading = field.type == FieldType::Packed  ? readPacked(field, bytes)
                            : field.type == FieldType::Zoned ? readZoned(field, bytes, codePage)
                                                             : readBinary(field, bytes);
    reading.number.exponent = -field.scale;
    if (reading.badByte >= 0 && bytes.count(codePage.blank()) == bytes.size())
        reading.problem = "it holds blanks: " + reading.problem;
    else if (reading.badByte >= 0 && bytes.count('\0') == bytes.size())
        reading.problem = "it holds low values: " + reading.problem;
    return reading;
}

} // namespace eyecatcher
