#include "core/cics/lists/ListTable.h"

#include <deque>
#include <mutex>

namespace eyecatcher::lists {
namespace {

QString pictureOf(Shape shape)
{
    switch (shape.type) {
    case FieldType::Group: return {};
    case FieldType::Pointer: return "POINTER";
    case FieldType::Packed: return "S9(7) COMP-3";
    case FieldType::Bit: return "1... ....";
    case FieldType::Binary:
        if (shape.length > 1)
            return u"%1(%2) COMP-5"_s.arg(shape.isSigned ? "S9" : "9").arg(shape.length * 2);
        [[fallthrough]];
    default: return u"X(%1)"_s.arg(shape.length);
    }
}

} // namespace

ListTable::ListTable(const QString& name, const QString& prefix, int length, Certainty certainty,
                     const char* help)
    : m_prefix(prefix), m_certainty(certainty)
{
    m_fields.push_back({.name = name,
                        .level = 1,
                        .type = FieldType::Group,
                        .length = length,
                        .certainty = certainty,
                        .help = help});
}

ListTable& ListTable::row(int index, int offset, Shape shape, const char* name, Direction direction,
                          const char* help)
{
    if (index != int(m_fields.size()))
        throw std::logic_error(std::string("the row is out of step with its enumerator: ") + name);
    m_fields.push_back({.name = m_prefix + name,
                        .type = shape.type,
                        .offset = offset,
                        .length = shape.length,
                        .picture = pictureOf(shape),
                        .digits = shape.type == FieldType::Packed ? 7 : 0,
                        .sign = shape.isSigned ? Sign::Trailing : Sign::None,
                        .mask = quint8(shape.type == FieldType::Bit ? 0x80 : 0),
                        .direction = direction,
                        .certainty = m_certainty,
                        .help = help});
    return inside(m_parent);
}

ListTable& ListTable::unused(int index, int offset, int length)
{
    row(index, offset, raw(length), "", Direction::None, "Not used.");
    m_fields.back().name = "FILLER";
    return *this;
}

ListTable& ListTable::names(ConstantSet set)
{
    m_fields.back().names += constantsOf(set);
    return *this;
}

ListTable& ListTable::choice(const QString& name, const Literal& value)
{
    m_fields.back().names.append({name, {{value}}});
    return *this;
}

ListTable& ListTable::lengthIn(int field)
{
    m_fields.back().lengthField = field;
    return *this;
}

ListTable& ListTable::inside(int field)
{
    m_fields.back().parent = field;
    m_fields.back().level = field == 0 ? 5 : m_fields[field].level + 5;
    return *this;
}

ListTable& ListTable::redefines(int field)
{
    m_fields.back().redefines = field;
    return *this;
}

ListTable& ListTable::nullPadded()
{
    m_fields.back().nullPadded = true;
    return *this;
}

ListTable& ListTable::fromHereInside(int field)
{
    m_parent = field;
    return *this;
}

ListTable& ListTable::fromHereAssumed()
{
    m_certainty = Certainty::Assumed;
    return *this;
}

LayoutPtr ListTable::done()
{
    // Every step of every task copies these pointers. One that owns nothing has no count for cores to fight
    // over.
    static auto& forEver = *new std::deque<Layout>;
    static std::mutex mutex;
    const std::lock_guard lock(mutex);
    return {LayoutPtr(), &forEver.emplace_back(std::move(m_fields))};
}

} // namespace eyecatcher::lists
