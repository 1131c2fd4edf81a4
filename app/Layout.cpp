#include "app/CommandLine.h"

#include "core/cics/lists/Lists.h"
#include "core/layout/Codec.h"
#include "core/layout/Copybook.h"
#include "core/layout/LayoutJson.h"
#include "core/text/CodePage.h"
#include "core/text/Escape.h"
#include "core/view/DataFile.h"

#include <QFileInfo>

namespace eyecatcher::cli {
namespace {

void printTable(const QList<QStringList>& rows)
{
    QList<qsizetype> widths(rows.first().size());
    for (const QStringList& row : rows) {
        for (qsizetype column = 0; column < row.size(); ++column)
            widths[column] = std::max(widths[column], row[column].size());
    }
    QStringList lines;
    for (const QStringList& row : rows) {
        QString line;
        for (qsizetype column = 0; column < row.size(); ++column)
            line += row[column].leftJustified(widths[column] + 2);
        while (line.endsWith(u' '))
            line.chop(1);
        lines << line;
    }
    print(lines.join(u'\n'));
}

QStringList placeColumns(const Layout& layout, const Occurrence& occurrence)
{
    const Field& field = layout[occurrence.field];
    QString indent;
    for (int above = field.parent; above >= 0; above = layout[above].parent)
        indent += "  ";
    const QString level =
        field.type == FieldType::Slack ? u"  "_s : QString::number(field.level).rightJustified(2, u'0');
    return {indent + level + ' ' + occurrenceName(layout, occurrence), QString::number(occurrence.offset),
            QString::number(occurrence.offset, 16).toUpper(), QString::number(occurrence.length),
            field.picture.isEmpty() ? typeName(field.type) : field.picture};
}

QString notesOn(const Layout& layout, const Field& field)
{
    QStringList notes{directionName(field.direction), certaintyName(field.certainty)};
    if (field.occurs > 0)
        notes << "occurs " + QString::number(field.occurs) +
                     (field.dependingOn < 0 ? QString() : " depending on " + layout[field.dependingOn].name);
    if (field.redefines >= 0)
        notes << "redefines " + layout[field.redefines].name;
    notes.removeAll(QString());
    return notes.join(", ");
}

QString valueColumn(const RecordData& record, const Occurrence& occurrence)
{
    const Field& field = record.layout[occurrence.field];
    if (field.type == FieldType::Group)
        return {};
    if (!record.holds(occurrence))
        return "(beyond the data)";
    const Reading reading = readField(field, record.bytesOf(occurrence), record.codePage);
    const QStringList notes = reading.isValid()
                                  ? trueNames(field, record.bytesOf(occurrence), record.codePage)
                                  : QStringList{reading.problem};
    return printable(reading.value, 200) + (notes.isEmpty() ? QString() : " (" + notes.join(", ") + ')');
}

void printRecord(const Layout& layout, const std::optional<RecordData>& data)
{
    QList<QStringList> rows{{"Field", "Offset", "Hex", "Length", "Picture", data ? "Value" : "Notes"}};
    if (data) {
        for (const Occurrence& occurrence : place(*data))
            rows << placeColumns(layout, occurrence) + QStringList{valueColumn(*data, occurrence)};
    } else {
        for (int index = 0; index < int(layout.fields().size()); ++index)
            rows << placeColumns(layout, {index, layout[index].offset, layout[index].length}) +
                        QStringList{notesOn(layout, layout[index])};
    }
    if (layout.hasImplicitRoot())
        rows.removeAt(1);
    print(u"%1: %2 bytes"_s.arg(layout.name()).arg(layout.length()));
    printTable(rows);
    print({});
}

int layout(const QCommandLineParser& parser)
{
    const QString source = parser.positionalArguments()[0];
    const CodePage* page =
        parser.isSet("codepage") ? CodePage::find(parser.value("codepage")) : &CodePage::ebcdic037();
    if (!page)
        throw UsageError("--codepage takes a code page such as 037, 1047 or ISO-8859-1, not " +
                         parser.value("codepage"));
    const LayoutPtr list = QFileInfo(source).isFile() ? nullptr : lists::named(source);
    if (!list && !QFileInfo::exists(source))
        throw InputError({source}, "there is no such file, and the lists are " + lists::names().join(", "));
    const std::vector<LayoutPtr> records =
        list ? std::vector{list}
             : readCopybook(source, {parser.values("include"), page->isEbcdic() ? page : nullptr}).records;
    const QByteArray bytes = parser.isSet("data") ? readDataFile(parser.value("data")).bytes : QByteArray();

    QJsonArray json;
    for (const LayoutPtr& record : records) {
        const std::optional<RecordData> data =
            parser.isSet("data") ? std::optional<RecordData>({*record, bytes, *page}) : std::nullopt;
        if (parser.isSet("json"))
            json.append(QJsonObject{{"name", record->name()},
                                    {"length", record->length()},
                                    {"fields", data ? fieldsToJson(*data) : fieldsToJson(*record)}});
        else
            printRecord(*record, data);
    }
    if (parser.isSet("json"))
        printJson({{"records", json}});
    return exitDone;
}

} // namespace

Subcommand layoutCommand()
{
    return {"layout",
            "COPYBOOK|LIST",
            "Prints the fields of a copybook, or of analyzer, decode, encode, bli, error or eib",
            {{"data", "Show the values in a binary file, or in a hex dump", "FILE"},
             {"codepage", "The code page of that data; 037 unless given", "PAGE"},
             {"include", "Another folder in which COPY looks; may be repeated", "FOLDER"},
             {"json", "Print JSON"}},
            layout};
}

} // namespace eyecatcher::cli
