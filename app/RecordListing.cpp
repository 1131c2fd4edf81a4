#include "app/RecordListing.h"

#include "app/CommandLine.h"
#include "app/RecordTable.h"
#include "core/layout/LayoutJson.h"
#include "core/text/CodePage.h"
#include "core/text/Escape.h"
#include "core/text/TextFile.h"
#include "core/view/CopyFormats.h"
#include "core/view/records/DataRecords.h"

#include <QJsonDocument>
#include <QRegularExpression>

namespace eyecatcher::cli {
namespace {

/// The records that --record asks for, counted from 1. `last` is 0 for all that follow.
struct AskedRecords {
    int first = 1;
    int last = 1;
};

AskedRecords askedRecords(const QCommandLineParser& parser)
{
    static const QRegularExpression form(R"(^([1-9][0-9]{0,8})(-([1-9][0-9]{0,8})?)?$)");
    const QString given = parser.isSet("record") ? parser.value("record").toLower() : u"1"_s;
    const QRegularExpressionMatch match = form.match(given == u"all" ? u"1-"_s : given);
    const AskedRecords asked{match.captured(1).toInt(),
                             match.captured(match.capturedLength(2) > 0 ? 3 : 1).toInt()};
    if (!match.hasMatch() || (asked.last > 0 && asked.last < asked.first))
        throw UsageError("--record takes a number, a range such as 2-5 or 2-, or all, not " +
                         parser.value("record"));
    return asked;
}

DataChoices dataChoices(const QCommandLineParser& parser, const std::vector<LayoutPtr>& layouts,
                        const CodePage* page)
{
    DataChoices choices{.codePage = page, .codePageIsChosen = parser.isSet("codepage")};
    // The records of one file description share its area.
    for (const LayoutPtr& layout : layouts) {
        if (!choices.layout || layout->length() > choices.layout->length())
            choices.layout = layout;
        choices.recordSize = std::max(choices.recordSize, layout->length());
    }
    if (parser.isSet("length")) {
        choices.recordSize = parser.value("length").toInt();
        if (choices.recordSize < 1 || choices.recordSize > largestRecord)
            throw UsageError("--length takes the number of bytes in a record, not " + parser.value("length"));
    }
    if (parser.isSet("format")) {
        const qsizetype index = framingNames().indexOf(parser.value("format").toLower());
        if (index < 0)
            throw UsageError("--format is one of " + framingNames().join(", ") + ", not " +
                             parser.value("format"));
        choices.framing = RecordFraming(index);
    }
    return choices;
}

DataFile dataFileOf(const QCommandLineParser& parser, const DataChoices& choices)
{
    if (parser.isSet("hex") && parser.isSet("binary"))
        throw UsageError("give --hex or --binary, not both");
    const DataFormat format = parser.isSet("hex")      ? DataFormat::Hex
                              : parser.isSet("binary") ? DataFormat::Binary
                                                       : DataFormat::Detect;
    const QByteArray content = readFile(parser.value("data"));
    try {
        return decodeDataFile(content, parser.value("data"), formatUnder(format, choices), choices.recordSize,
                              choices.layout.get());
    } catch (const InputError& error) {
        Problem problem = error.problems().front();
        if (format == DataFormat::Detect)
            problem.cause += " The file was taken for hex text; --binary reads it as it is.";
        throw InputError(problem.where, problem.cause);
    }
}

/// Prints each record as it is read, since all of a large file's would not fit in memory as text.
class RecordListing {
public:
    RecordListing(const QCommandLineParser& parser, const std::vector<LayoutPtr>& layouts,
                  const CodePage* page)
        : m_parser(parser),
          m_layouts(layouts),
          m_asked(askedRecords(parser)),
          m_choices(dataChoices(parser, layouts, page)),
          m_file(dataFileOf(parser, m_choices)),
          m_records(m_file, parser.value("data"), m_choices),
          m_last(m_asked.last > 0 ? std::min(m_asked.last, m_records.count()) : m_records.count())
    {
    }

    void list() const
    {
        const Location file{m_parser.value("data")};
        // With no data at all, the fields are still listed once.
        if (m_asked.first > std::max(m_records.count(), int(m_records.problem().isEmpty())))
            throw InputError(file, !m_records.problem().isEmpty()
                                       ? m_records.problem()
                                       : u"there is no record %1. %2"_s.arg(QString::number(m_asked.first),
                                                                            m_records.summary()));
        if (m_parser.isSet("json"))
            listAsJson();
        else
            listAsText();
        if (!m_records.problem().isEmpty())
            throw InputError(file, m_records.problem());
    }

private:
    int lastListed() const { return std::max(m_last, m_asked.first); }
    int following() const { return m_records.count() - m_last; }

    /// Of a record, how many bytes no layout reaches.
    int unreached(const QByteArray& bytes) const
    {
        int reach = 0;
        for (const LayoutPtr& layout : m_layouts) {
            // Where a descriptor word gives the length, a variable table is not followed by unused room.
            const bool live = layout->isVariable() && m_records.hasDescriptors();
            reach = std::max(reach, live ? place({*layout, bytes, m_records.codePage()}).front().length
                                         : layout->length());
        }
        return std::max(int(bytes.size()) - reach, 0);
    }

    void listAsText() const
    {
        for (int number = m_asked.first; number <= lastListed(); ++number) {
            const QByteArray bytes = m_records.record(m_file.bytes, number - 1);
            if (m_records.count() > 1)
                print(u"Record %1 of %2, at offset %3"_s.arg(number)
                          .arg(m_records.count())
                          .arg(m_records.offset(number - 1)));
            for (const LayoutPtr& layout : m_layouts)
                printRecord(*layout, RecordData{*layout, bytes, m_records.codePage()});
            if (const int over = unreached(bytes); over > 0)
                print(u"This record has %1 after its fields.\n"_s.arg(byteCount(over)));
        }
        QStringList lines = QStringList{m_records.summary()} + m_records.warnings();
        if (!m_records.assumed().isEmpty())
            lines << u"To read it otherwise, give --format, --length, --codepage, --hex or --binary."_s;
        if (following() > 0)
            lines << u"%1. --record N shows another, and --record all shows all."_s.arg(
                following() == 1 ? u"1 more record follows"_s : u"%1 more records follow"_s.arg(following()));
        print(lines.join(u'\n'));
    }

    void listAsJson() const
    {
        const auto indented = [](const QJsonObject& json, const QByteArray& indent) {
            return QJsonDocument(json).toJson().trimmed().replace('\n', QByteArray('\n' + indent));
        };
        QStringList warnings = m_records.warnings();
        if (!m_records.problem().isEmpty())
            warnings << m_records.problem();
        const QJsonObject data{{"format", framingNames()[int(m_records.framing())]},
                               {"hex", m_file.format == DataFormat::Hex},
                               {"codepage", m_records.codePage().name()},
                               {"assumed", QJsonArray::fromStringList(m_records.assumed())},
                               {"count", m_records.count()},
                               {"more", following()},
                               {"warnings", QJsonArray::fromStringList(warnings)}};
        printBytes("{\n    \"data\": " + indented(data, "    ") + ",\n    \"records\": [");
        QByteArray separator = "\n        ";
        for (int number = m_asked.first; number <= lastListed(); ++number) {
            const QByteArray bytes = m_records.record(m_file.bytes, number - 1);
            const QJsonObject where{{"number", number},
                                    {"offset", m_records.offset(number - 1)},
                                    {"length", bytes.size()},
                                    {"extra", unreached(bytes)}};
            for (const LayoutPtr& layout : m_layouts) {
                QJsonObject json = recordJson(*layout, fieldsToJson({*layout, bytes, m_records.codePage()}));
                json["record"] = where;
                printBytes(separator + indented(json, "        "));
                separator = ",\n        ";
            }
        }
        printBytes("\n    ]\n}\n");
    }

    const QCommandLineParser& m_parser;
    const std::vector<LayoutPtr>& m_layouts;
    AskedRecords m_asked;
    DataChoices m_choices;
    DataFile m_file;
    DataRecords m_records;
    int m_last;
};

} // namespace

void listRecords(const QCommandLineParser& parser, const std::vector<LayoutPtr>& layouts,
                 const CodePage* page)
{
    RecordListing(parser, layouts, page).list();
}

} // namespace eyecatcher::cli
