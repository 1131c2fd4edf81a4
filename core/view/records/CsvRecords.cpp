#include "core/view/records/CsvRecords.h"

#include "core/layout/Codec.h"
#include "core/layout/Occurrence.h"
#include "core/layout/codec/EditedNumber.h"
#include "core/text/CsvRows.h"
#include "core/text/Escape.h"

#include <QRegularExpression>

namespace eyecatcher {
namespace {

/// "Acct Number" is ACCT-NUMBER.
QString columnName(const QString& heading)
{
    static const QRegularExpression blanks(R"((?<=\w) (?=\w))");
    return heading.simplified().replace(blanks, u"-"_s);
}

CsvHeading headingOf(const QString& text, const Layout& layout)
{
    return findCsvHeading(text, [&layout](const QString& cell) {
        return !layout.named(columnName(cell).section(u'.', -1).section(u'(', 0, 0).trimmed()).isEmpty();
    });
}

struct CsvColumn {
    Occurrence field;
    qsizetype cell = 0;
    /// The blanks before its name, which are then no part of its values either.
    QString lead;
};

/// In the layout's order, so that a count is stored before what it moves.
QList<CsvColumn> columnsOf(const CsvRow& heading, const RecordData& record)
{
    QList<CsvColumn> columns;
    for (qsizetype cell = 0; cell < heading.cells.size(); ++cell) {
        const QString name = columnName(heading.cells[cell]);
        if (name.isEmpty())
            continue;
        const Occurrence field = findOccurrence(record, name);
        const auto isSame = [&field](const CsvColumn& other) {
            return other.field.field == field.field && other.field.subscripts == field.subscripts;
        };
        if (std::ranges::any_of(columns, isSame))
            throw ValueError("two columns are named " + printable(name));
        columns.append({field, cell, heading.cells[cell].left(heading.cells[cell].indexOf(name.front()))});
    }
    std::ranges::stable_sort(columns, {}, [](const CsvColumn& each) { return each.field.field; });
    return columns;
}

/// An edited field takes text as its picture edits it, and otherwise whatever a numeric field takes.
QByteArray encodeCell(const Field& field, const QString& cell, const CodePage& page, QByteArrayView current)
{
    if (field.isNumeric())
        return encodeField(field, csvNumber(cell, field.name, field.type == FieldType::Float), page, current);
    const std::optional<cobol::EditedPicture> picture = numberPictureOf(field);
    if (!picture)
        return encodeField(field, cell, page, current);
    const QString number = csvNumber(cell, field.name, picture->kind() == cobol::EditedPicture::Kind::Float);
    try {
        return encodeField(field, cell, page, current);
    } catch (const ValueError&) {
        if (number == cell.trimmed())
            throw;
    }
    return encodeFromNumber(field, number, page);
}

QByteArray recordOfRow(const CsvRow& row, const QList<CsvColumn>& columns, const RecordData& initial)
{
    QByteArray bytes = initial.bytes.toByteArray();
    const Layout& layout = initial.layout;
    for (const CsvColumn& column : columns) {
        QString cell = row.cells[column.cell].normalized(QString::NormalizationForm_C);
        if (cell.startsWith(column.lead))
            cell.remove(0, column.lead.size());
        if (cell.trimmed().isEmpty())
            continue;
        const Field& field = layout[column.field.field];
        const Occurrence at =
            occurrenceOf({layout, bytes, initial.codePage}, column.field.field, column.field.subscripts);
        const QByteArray current = bytes.mid(at.offset, at.length);
        bytes.replace(at.offset, at.length, encodeCell(field, cell, initial.codePage, current));
    }
    return layout.isVariable() ? bytes.left(place({layout, bytes, initial.codePage}).front().length) : bytes;
}

} // namespace

bool looksLikeCsv(const QString& text, const Layout& layout)
{
    const CsvHeading heading = headingOf(text, layout);
    return heading.names * 2 > heading.cells && (heading.names > 1 || heading.line == 1);
}

QList<CsvRecord> recordsFromCsv(const QString& text, const QString& path, const Layout& layout,
                                const CodePage& codePage)
{
    const CsvHeading found = headingOf(text, layout);
    CsvRows rows(text, found.separator, path);
    std::optional<CsvRow> heading = rows.next();
    if (!heading)
        return {};
    if (found.line == 0)
        throw InputError({path, heading->line},
                         "the first row must have names of the fields of " + layout.name());
    while (heading && heading->line < found.line)
        heading = rows.next();

    const QByteArray initial = initialBytes(layout, codePage);
    QList<CsvRecord> records;
    int line = found.line;
    try {
        const CsvRow names = heading.value_or(CsvRow());
        const QList<CsvColumn> columns = columnsOf(names, {layout, initial, codePage});
        while (const std::optional<CsvRow> row = rows.next()) {
            line = row->line;
            checkCsvCells(*row, names);
            records.append({recordOfRow(*row, columns, {layout, initial, codePage}), line});
        }
    } catch (const ValueError& error) {
        throw InputError({path, line}, error.message());
    }
    return records;
}

} // namespace eyecatcher
