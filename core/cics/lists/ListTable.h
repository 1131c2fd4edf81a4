#pragma once

#include "core/cics/lists/Constants.h"
#include "core/cics/lists/Lists.h"

namespace eyecatcher::lists {

struct Shape {
    FieldType type;
    int length;
    bool isSigned = false;
};

constexpr Shape chars(int length)
{
    return {FieldType::Text, length};
}
constexpr Shape raw(int length)
{
    return {FieldType::Bytes, length};
}
constexpr Shape group(int length)
{
    return {FieldType::Group, length};
}
constexpr Shape u8{FieldType::Binary, 1};
constexpr Shape u32{FieldType::Binary, 4};
constexpr Shape halfword{FieldType::Binary, 2, true};
constexpr Shape fullword{FieldType::Binary, 4, true};
constexpr Shape packed7{FieldType::Packed, 4, true};
constexpr Shape pointer{FieldType::Pointer, 4};
constexpr Shape ipv4{FieldType::IpAddress, 4};
constexpr Shape ipv6{FieldType::IpAddress, 16};
constexpr Shape topBit{FieldType::Bit, 1};

constexpr Direction in = Direction::In;
constexpr Direction out = Direction::Out;
constexpr Direction inOut = Direction::InOut;

/// Writes down one list, a row for each field. The methods after `row` add to the row before them.
class ListTable {
public:
    ListTable(const QString& name, const QString& prefix, int length, Certainty certainty, const char* help);

    /// `index` is the field's enumerator, which must be the next one.
    ListTable& row(int index, int offset, Shape shape, const char* name, Direction direction,
                   const char* help);
    ListTable& unused(int index, int offset, int length);

    ListTable& names(ConstantSet set);
    ListTable& choice(const QString& name, const Literal& value);
    ListTable& lengthIn(int field);
    ListTable& inside(int field);
    ListTable& redefines(int field);
    ListTable& nullPadded();

    /// The rows from here on are inside this group.
    ListTable& fromHereInside(int field);
    /// No source gives the offsets from here on.
    ListTable& fromHereAssumed();

    LayoutPtr done();

private:
    QString m_prefix;
    Certainty m_certainty;
    int m_parent = 0;
    std::vector<Field> m_fields;
};

} // namespace eyecatcher::lists
