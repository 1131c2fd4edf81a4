#include "core/cics/Record.h"

#include "core/layout/Codec.h"
#include "core/text/CodePage.h"

#include <QtEndian>

namespace eyecatcher {

QString trimmedText(QByteArrayView bytes, const CodePage& codePage)
{
    while (!bytes.isEmpty() && (bytes.back() == codePage.blank() || bytes.back() == '\0'))
        bytes.chop(1);
    return bytes.isEmpty() ? QString() : codePage.decode(bytes);
}

Extent Record::extent(int field) const
{
    return {m_address + declared(field).offset, declared(field).length};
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
    if (declaration.type == FieldType::Packed || declaration.type == FieldType::Bit) {
        setBytes(field, encodeField(declaration, QString::number(number), *m_codePage, bytes(field)));
        return;
    }
    std::array<char, 8> wide{};
    qToBigEndian(number, wide.data());
    setBytes(field, QByteArrayView(wide.data(), wide.size()).last(declaration.length));
}

void Record::set(int field, QStringView text) const
{
    const Field& declaration = declared(field);
    QVarLengthArray<char, 40> padded(declaration.length);
    std::fill(padded.begin(), padded.end(), declaration.nullPadded ? '\0' : m_codePage->blank());
    if (!text.isEmpty())
        std::ranges::copy(m_codePage->encode(text.left(declaration.length)), padded.begin());
    setBytes(field, {padded.data(), padded.size()});
}

void Record::setBytes(int field, QByteArrayView bytes) const
{
    m_storage->write(extent(field).address, bytes, m_writer);
}

void Record::point(int pointer, Extent target) const
{
    set(pointer, target.address);
    set(declared(pointer).lengthField, target.length);
}

} // namespace eyecatcher
