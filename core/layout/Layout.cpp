#include "core/layout/Layout.h"

#include <array>

namespace eyecatcher {
namespace {

QString nameKey(QStringView name)
{
    return name.toString().toLower().replace(u'-', u'_');
}

} // namespace

QString typeName(FieldType type)
{
    static const std::array<QString, 15> names{"group", "text",    "edited",     "national", "dbcs",
                                               "utf8",  "binary",  "zoned",      "packed",   "float",
                                               "bit",   "pointer", "ip-address", "bytes",    "slack"};
    return names.at(static_cast<size_t>(type));
}

QString directionName(Direction direction)
{
    static const std::array<QString, 4> names{"", "input", "output", "input and output"};
    return names.at(static_cast<size_t>(direction));
}

QString certaintyName(Certainty certainty)
{
    static const std::array<QString, 4> names{"", "documented", "second-hand", "assumed"};
    return names.at(static_cast<size_t>(certainty));
}

bool Field::isFiller() const
{
    return name.compare(u"FILLER", Qt::CaseInsensitive) == 0;
}

bool Field::isNumeric() const
{
    return type == FieldType::Binary || type == FieldType::Zoned || type == FieldType::Packed ||
           type == FieldType::Float;
}

Layout::Layout(std::vector<Field> fields, bool implicitRoot)
    : m_fields(std::move(fields)), m_facts(m_fields.size()), m_implicitRoot(implicitRoot)
{
    const int count = int(m_fields.size());
    for (int index = 0; index < count; ++index) {
        Field& field = m_fields[index];
        Facts& facts = m_facts[index];
        field.children.clear();
        if (field.parent >= 0) {
            m_fields[field.parent].children.push_back(index);
            facts.tables = m_facts[field.parent].tables;
        }
        if (field.occurs > 0)
            facts.tables.push_back(index);
        if (field.redefines >= 0)
            facts.overlaid = m_facts[field.redefines].overlaid = true;
        if (field.renames >= 0)
            m_facts[field.renames].anchor = true;
        if (field.dependingOn >= 0)
            m_variable = facts.steers = m_facts[field.dependingOn].anchor = true;
        if (field.type != FieldType::Slack)
            m_byName[nameKey(field.name)].append(index);
    }
    for (int index = count - 1; index >= 0; --index) {
        Facts& facts = m_facts[index];
        facts.steers = facts.steers || facts.anchor;
        if (facts.steers && m_fields[index].parent >= 0)
            m_facts[m_fields[index].parent].steers = true;
    }
}

QList<int> Layout::named(QStringView name) const
{
    // Scripts write names just as they are kept, and ask for every field that they touch.
    const auto found = m_byName.constFind(QString::fromRawData(name.data(), name.size()));
    return found != m_byName.cend() ? *found : m_byName.value(nameKey(name));
}

QString Layout::path(int field) const
{
    const int parent = m_fields[field].parent;
    const bool outermost = parent < 0 || (parent == 0 && m_implicitRoot);
    return outermost ? m_fields[field].name : path(parent) + u'.' + m_fields[field].name;
}

} // namespace eyecatcher
