#include "core/layout/Soundness.h"

#include "core/text/Escape.h"

#include <algorithm>

namespace eyecatcher {
namespace {

constexpr size_t deepestNesting = 64;
constexpr int mostDecimalDigits = 64;

bool lengthSuitsType(const Field& field)
{
    const int length = field.length;
    switch (field.type) {
    case FieldType::Binary:
    case FieldType::Pointer: return length >= 1 && length <= 8;
    case FieldType::Packed: return length >= 1 && length <= mostDecimalDigits / 2;
    case FieldType::Zoned: {
        const int width = field.nationalDigits ? 2 : 1;
        const bool separate = field.sign == Sign::LeadingSeparate || field.sign == Sign::TrailingSeparate;
        return length % width == 0 && length / width > int(separate) && length / width <= mostDecimalDigits;
    }
    case FieldType::Float: return length == 4 || length == 8;
    case FieldType::IpAddress: return length == 4 || length == 16;
    case FieldType::Bit: return length == 1;
    case FieldType::National:
    case FieldType::Dbcs: return length >= 0 && length % 2 == 0;
    default: return length >= 0;
    }
}

/// The innermost table that is or contains the field, or -1.
int tableAround(const std::vector<Field>& fields, int index)
{
    while (index >= 0 && fields[index].occurs == 0)
        index = fields[index].parent;
    return index;
}

QString shapeFault(const std::vector<Field>& fields, int index)
{
    const Field& field = fields[index];
    if (!lengthSuitsType(field) || field.length > largestRecord)
        return "has a length that does not suit its type";
    if (field.digits < 0 || field.digits > mostDecimalDigits || field.scale < -mostDecimalDigits ||
        field.scale > mostDecimalDigits)
        return "has too many digits";
    if (field.minOccurs < 0 || field.occurs < field.minOccurs)
        return "has an impossible number of elements";
    if (index == 0)
        return field.offset == 0 && field.occurs == 0 ? ""
                                                      : "is a record, so it must occur once, at offset 0";
    const Field& parent = fields[field.parent];
    const qint64 end = field.offset + qint64(field.length) * std::max(field.occurs, 1);
    return field.offset >= parent.offset && end <= parent.offset + parent.length ? ""
                                                                                 : "lies outside its group";
}

/// `groups` are the fields that contain this one.
QString linkFault(const std::vector<Field>& fields, int index, const std::vector<int>& groups)
{
    const Field& field = fields[index];
    for (const int earlier : {field.redefines, field.renames, field.dependingOn}) {
        if (earlier < -1 || earlier >= index)
            return "refers to a field that does not come before it";
    }
    if (field.lengthField < -1 || field.lengthField >= std::ssize(fields))
        return "takes its length from a field that does not exist";
    if (field.redefines >= 0 && fields[field.redefines].parent != field.parent)
        return "redefines a field of another group";
    if (field.renames >= 0 && (field.parent != 0 || fields[field.renames].offset != field.offset ||
                               tableAround(fields, field.renames) >= 0))
        return "renames a field that is in a table or lies elsewhere";
    if (field.dependingOn < 0)
        return {};
    const Field& counter = fields[field.dependingOn];
    if (field.occurs == 0 || !counter.isNumeric() || counter.scale > 0 || counter.type == FieldType::Float)
        return "depends on " + printable(counter.name) + ", which is not a whole number";
    const int table = tableAround(fields, field.dependingOn);
    if (table >= 0 && std::ranges::find(groups, table) == groups.end())
        return "depends on " + printable(counter.name) + ", which is in another table";
    return {};
}

} // namespace

std::optional<Problem> findUnsoundness(const std::vector<Field>& fields)
{
    if (fields.empty())
        return Problem{{}, "the layout has no fields"};
    std::vector<int> groups;
    std::vector<qint64> copies(fields.size());
    qint64 occurrences = 0;
    for (int index = 0; index < std::ssize(fields); ++index) {
        const Field& field = fields[index];
        const auto problem = [&](const QString& fault) {
            return Problem{field.declared, printable(field.name) + u' ' + fault};
        };
        while (!groups.empty() && groups.back() != field.parent)
            groups.pop_back();
        if (index == 0 ? field.parent != -1 : groups.empty() || groups.size() > deepestNesting)
            return problem("does not follow its group, or is nested too deeply");
        for (const QString& fault : {shapeFault(fields, index), linkFault(fields, index, groups)}) {
            if (!fault.isEmpty())
                return problem(fault);
        }
        copies[index] = (index == 0 ? 1 : copies[field.parent]) * std::max(field.occurs, 1);
        occurrences += copies[index];
        if (occurrences > mostOccurrences)
            return problem(
                QStringLiteral("takes the record past the limit of %1 occurrences").arg(mostOccurrences));
        groups.push_back(index);
    }
    return std::nullopt;
}

} // namespace eyecatcher
