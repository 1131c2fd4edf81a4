#include "core/view/Inspection.h"

#include "core/text/CodePage.h"
#include "core/text/Escape.h"

namespace eyecatcher {

QList<Inspection> inspect(QByteArrayView bytes, const CodePage& codePage)
{
    constexpr int mostText = 64;
    const int length = static_cast<int>(bytes.size());
    QList<Inspection> rows;
    const auto add = [&](const QString& name, Field field, bool fits, const QString& lengths,
                         QByteArrayView data) {
        field.name = name;
        field.length = length;
        rows << Inspection{name,
                           fits ? readField(field, data, codePage) : Reading{{}, "Select " + lengths + '.'}};
    };
    const bool word = length == 1 || length == 2 || length == 4 || length == 8;
    const QString wordLengths = "1, 2, 4 or 8 bytes";
    QByteArray reversed = word ? bytes.toByteArray() : QByteArray();
    std::ranges::reverse(reversed);

    add("Binary", {.type = FieldType::Binary, .sign = Sign::Trailing}, word, wordLengths, bytes);
    add("Unsigned", {.type = FieldType::Binary}, word, wordLengths, bytes);
    add("Little-endian", {.type = FieldType::Binary, .sign = Sign::Trailing}, word, wordLengths, reversed);
    add("Packed", {.type = FieldType::Packed, .digits = 2 * length - 1, .sign = Sign::Trailing},
        length >= 1 && length <= 16, "1 to 16 bytes", bytes);
    add("Zoned", {.type = FieldType::Zoned, .digits = length, .sign = Sign::Trailing},
        length >= 1 && length <= 31, "1 to 31 bytes", bytes);
    add("Hex float", {.type = FieldType::Float, .sign = Sign::Leading}, length == 4 || length == 8,
        "4 or 8 bytes", bytes);
    add("IP address", {.type = FieldType::IpAddress}, length == 4 || length == 16, "4 or 16 bytes", bytes);

    QStringList bits;
    for (const char byte : bytes.first(std::min(length, 4)))
        bits << QString::number(static_cast<uchar>(byte), 2).rightJustified(8, '0');
    rows << Inspection{"Bits", length <= 4 ? Reading{bits.join(' ')} : Reading{{}, "Select 1 to 4 bytes."}};
    for (const CodePage* page :
         {&codePage, codePage.isEbcdic() ? &CodePage::latin1() : &CodePage::ebcdic037()})
        rows << Inspection{page->title(), {printable(page->decode(bytes.first(std::min(length, mostText))))}};
    return rows;
}

} // namespace eyecatcher
