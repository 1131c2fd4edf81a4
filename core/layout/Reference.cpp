// Occurrences by name: what users type, and what listings show.

#include "core/layout/Occurrence.h"
#include "core/text/Escape.h"
#include "core/text/Spelling.h"

namespace eyecatcher {
namespace {

struct Reference {
    /// Outermost first.
    QVarLengthArray<QStringView, 4> names;
    Subscripts subscripts;
};

Reference parseReference(QStringView text)
{
    const auto malformed = [text] {
        return ValueError(QStringLiteral("\"%1\" is not a field reference; write NAME, GROUP.NAME or NAME(2)")
                              .arg(printable(text)));
    };
    Reference reference;
    for (QStringView part : text.tokenize(u'.')) {
        part = part.trimmed();
        if (const qsizetype open = part.indexOf(u'('); open >= 0) {
            if (!part.endsWith(u')'))
                throw malformed();
            for (const QStringView number : part.sliced(open + 1).chopped(1).tokenize(u',')) {
                bool valid = false;
                reference.subscripts.append(number.trimmed().toInt(&valid));
                if (!valid)
                    throw malformed();
            }
            part = part.first(open).trimmed();
        }
        if (part.isEmpty())
            throw malformed();
        reference.names.append(part);
    }
    return reference;
}

QList<int> fieldsNamed(const Layout& layout, QStringView name)
{
    QList<int> fields = layout.named(name);
    if (!fields.isEmpty())
        return fields;
    QStringList known;
    for (const Field& field : layout.fields())
        known << field.name;
    throw ValueError(QStringLiteral("%1 has no field %2.%3")
                         .arg(layout.name(), printable(name), suggestion(name.toString(), known)));
}

/// Keeps the fields that lie within the named groups. Groups may be left out, as in COBOL, but a full
/// path wins, so that each field of A.X and A.B.X can be named.
QList<int> qualify(const Layout& layout, const QList<int>& fields, const Reference& reference)
{
    QList<QList<int>> groups;
    for (qsizetype index = 0; index + 1 < reference.names.size(); ++index)
        groups << fieldsNamed(layout, reference.names[index]);
    QList<int> within;
    QList<int> exact;
    for (const int field : fields) {
        qsizetype unmatched = groups.size();
        bool skipped = false;
        for (int outer = layout[field].parent; outer >= 0; outer = layout[outer].parent) {
            if (unmatched > 0 && groups[unmatched - 1].contains(outer))
                --unmatched;
            else if (outer > 0 || !layout.hasImplicitRoot())
                skipped = true;
        }
        if (unmatched == 0 && (field > 0 || !layout.hasImplicitRoot() || fields.size() == 1))
            (skipped ? within : exact) << field;
    }
    return exact.isEmpty() ? within : exact;
}

QString pathWith(const Layout& layout, int index, const Subscripts& subscripts)
{
    const Field& field = layout[index];
    const bool outermost = field.parent < 0 || (field.parent == 0 && layout.hasImplicitRoot());
    QString path = outermost ? field.name : pathWith(layout, field.parent, subscripts) + u'.' + field.name;
    if (const qsizetype depth = std::ssize(layout.tables(index));
        field.occurs > 0 && depth <= subscripts.size())
        path += u'(' + QString::number(subscripts[depth - 1]) + u')';
    return path;
}

} // namespace

Occurrence findOccurrence(const RecordData& record, QStringView reference)
{
    const Layout& layout = record.layout;
    const Reference parsed = parseReference(reference);
    const QList<int> named = fieldsNamed(layout, parsed.names.back());
    const bool plain = named.size() == 1 && parsed.names.size() == 1;
    const QList<int> fields = plain ? named : qualify(layout, named, parsed);
    if (fields.size() == 1)
        return occurrenceOf(record, fields.front(), parsed.subscripts);

    constexpr int mostListed = 8;
    QStringList paths;
    for (const int field : (fields.isEmpty() ? named : fields).mid(0, mostListed))
        paths << layout.path(field);
    const QString message = fields.isEmpty() ? "%1 names no field; there is %2" : "%1 is ambiguous; write %2";
    throw ValueError(message.arg(printable(reference), paths.join(" or ")));
}

QString occurrenceName(const Layout& layout, const Occurrence& occurrence)
{
    QStringList numbers;
    for (const int subscript : occurrence.subscripts)
        numbers << QString::number(subscript);
    const QString& name = layout[occurrence.field].name;
    return numbers.isEmpty() ? name : name + u'(' + numbers.join(u',') + u')';
}

QString occurrencePath(const Layout& layout, const Occurrence& occurrence)
{
    return pathWith(layout, occurrence.field, occurrence.subscripts);
}

} // namespace eyecatcher
