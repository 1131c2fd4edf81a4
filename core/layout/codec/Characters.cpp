#include "core/layout/codec/Characters.h"

#include "core/text/CodePage.h"
#include "core/text/Escape.h"

#include <QtEndian>

#include <cctype>

namespace eyecatcher {
namespace {

constexpr char shiftOut = '\x0E';
constexpr char shiftIn = '\x0F';
constexpr char16_t wideBlank = u'\u3000';

QString withoutPadding(QString text, QChar blank = u' ')
{
    qsizetype length = text.size();
    while (length > 0 && (text.at(length - 1) == blank || text.at(length - 1).isNull()))
        --length;
    text.truncate(length);
    return text;
}

Reading readNational(QByteArrayView bytes)
{
    QString text(bytes.size() / 2, Qt::Uninitialized);
    qFromBigEndian<char16_t>(bytes.data(), text.size(), text.data());
    for (int index = 0; index < text.size(); ++index) {
        if (text[index].isHighSurrogate() && index + 1 < text.size() && text[index + 1].isLowSurrogate())
            ++index;
        else if (text[index].isSurrogate())
            return {{}, "it holds half of a UTF-16 surrogate pair", index * 2};
    }
    return {withoutPadding(std::move(text))};
}

Reading readUtf8(QByteArrayView bytes)
{
    QString text = CodePage::utf8().decode(bytes);
    if (bytes.isValidUtf8())
        return {withoutPadding(std::move(text))};
    const QByteArray back = text.toUtf8();
    const qsizetype bad = std::ranges::mismatch(bytes, back).in1 - bytes.begin();
    return {{}, "it is not UTF-8", int(std::min(bad, bytes.size() - 1))};
}

QByteArray dbcsBytes(const Field& field, QStringView text, const CodePage& codePage)
{
    const Encoded encoded = codePage.encodeComposed(text.toString().replace(u' ', wideBlank));
    if (text.isEmpty())
        return {};
    if (encoded.lostAt >= 0 || !encoded.bytes.startsWith(shiftOut) ||
        encoded.bytes.indexOf(shiftIn) != encoded.bytes.size() - 1)
        throw ValueError(field.name + " holds only the double-byte characters of " + codePage.title());
    return encoded.bytes.sliced(1).chopped(1);
}

} // namespace

bool isShownAsHex(const Field& field, const CodePage& codePage)
{
    return field.type == FieldType::Bytes || field.type == FieldType::Slack ||
           (field.type == FieldType::Dbcs && (!codePage.isEbcdic() || codePage.isSingleByte()));
}

Reading readCharacters(const Field& field, QByteArrayView bytes, const CodePage& codePage)
{
    switch (field.type) {
    case FieldType::National: return readNational(bytes);
    case FieldType::Utf8: return readUtf8(bytes);
    case FieldType::Dbcs:
        while (bytes.endsWith(QByteArrayView("\0\0", 2)))
            bytes.chop(2);
        return {withoutPadding(codePage.decode(shiftOut + bytes.toByteArray() + shiftIn), wideBlank)};
    default: return {withoutPadding(codePage.decode(bytes))};
    }
}

QByteArray characterBytes(const Field& field, QStringView text, const CodePage& codePage)
{
    if (field.type == FieldType::Dbcs)
        return dbcsBytes(field, text, codePage);
    if (field.type == FieldType::Utf8)
        return text.toUtf8();
    if (field.type == FieldType::National) {
        QByteArray bytes(text.size() * 2, Qt::Uninitialized);
        qToBigEndian<char16_t>(text.utf16(), text.size(), bytes.data());
        return bytes;
    }
    Encoded encoded = codePage.encodeComposed(text);
    if (encoded.lostAt >= 0) {
        throw ValueError(QStringLiteral("%1 cannot hold \"%2\" (character %3), which %4 lacks")
                             .arg(field.name, printable(QString::fromUcs4(&encoded.lost, 1)),
                                  QString::number(encoded.lostAt + 1), codePage.title()));
    }
    return std::move(encoded.bytes);
}

char paddingByte(const Field& field, const CodePage& codePage)
{
    if (field.nullPadded || field.type == FieldType::Bytes || field.type == FieldType::Slack)
        return '\0';
    return field.type == FieldType::Utf8 || field.type == FieldType::National ? ' ' : codePage.blank();
}

QByteArray padded(const Field& field, QByteArray bytes, qsizetype length, const CodePage& codePage,
                  bool onLeft)
{
    const qsizetype missing = length - bytes.size();
    const qsizetype where = onLeft ? 0 : bytes.size();
    if (missing <= 0)
        return bytes;
    bytes.insert(where, missing, paddingByte(field, codePage));
    for (qsizetype index = 0; field.type == FieldType::National && index < missing; index += 2)
        bytes[where + index] = '\0';
    return bytes;
}

QByteArray fitted(const Field& field, QByteArray bytes, const CodePage& codePage, bool onLeft)
{
    if (bytes.size() > field.length) {
        throw ValueError(QStringLiteral("the value needs %1 bytes, and %2 has %3")
                             .arg(QString::number(bytes.size()), field.name, QString::number(field.length)));
    }
    return padded(field, std::move(bytes), field.length, codePage, onLeft);
}

std::optional<QByteArray> parseHexBytes(QStringView text)
{
    QByteArray digits = text.toLatin1();
    digits.removeIf([](char character) { return character == ' '; });
    if (digits.size() % 2 != 0 ||
        !std::ranges::all_of(digits, [](uchar digit) { return std::isxdigit(digit); }))
        return std::nullopt;
    return QByteArray::fromHex(digits);
}

} // namespace eyecatcher
