#include "core/cics/Record.h"

#include "core/layout/codec/Characters.h"
#include "core/layout/codec/Digits.h"
#include "core/layout/codec/Wide.h"
#include "core/text/CodePage.h"

#include <QVarLengthArray>
#include <QtEndian>

#include <array>

namespace eyecatcher {

QString trimmedText(QByteArrayView bytes, const CodePage& codePage)
{
    while (!bytes.isEmpty() && (bytes.back() == codePage.blank() || bytes.back() == '\0'))
        bytes.chop(1);
    return bytes.isEmpty() ? QString() : codePage.decode(bytes);
}

qint64 Record::number(int field) const
{
    const QByteArrayView stored = bytes(field);
    if (declared(field).type == FieldType::Bit)
        return (stored[0] & declared(field).mask) != 0 ? 1 : 0;
    qint64 value = declared(field).sign != Sign::None && (stored[0] & 0x80) != 0 ? -1 : 0;
    for (const char byte : stored)
        value = value * 256 + uchar(byte);
    return value;
}

QString Record::text(int field) const
{
    return trimmedText(bytes(field), *m_codePage);
}

Extent Record::target(int pointer) const
{
    return {Address(number(pointer)), int(number(declared(pointer).lengthField))};
}

void Record::set(int field, qint64 number) const
{
    const Field& declaration = declared(field);
    std::array<char, 8> wide{};
    if (declaration.type == FieldType::Packed)
        putPacked(wide.data() + wide.size() - declaration.length, declaration.length, declaration.sign,
                  number < 0, DigitsFromRight(absolute(number)));
    else if (declaration.type == FieldType::Bit)
        wide.back() = char((bytes(field)[0] & ~declaration.mask) | (number != 0 ? declaration.mask : 0));
    else
        qToBigEndian(number, wide.data());
    setBytes(field, QByteArrayView(wide.data(), wide.size()).last(declaration.length));
}

void Record::set(int field, QStringView text) const
{
    const Field& declaration = declared(field);
    QVarLengthArray<char, 40> padded(declaration.length);
    std::fill(padded.begin(), padded.end(), paddingByte(declaration, *m_codePage));
    std::ranges::transform(text.left(declaration.length), padded.begin(),
                           [this](QChar character) { return m_codePage->byteOf(character); });
    setBytes(field, {padded.data(), padded.size()});
}

void Record::point(int pointer, Extent target) const
{
    set(pointer, target.address);
    set(declared(pointer).lengthField, target.length);
}

} // namespace eyecatcher
