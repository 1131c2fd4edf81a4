#include "core/design/converter/Fields.h"

#include "core/layout/codec/Characters.h"
#include "core/layout/codec/EditedNumber.h"
#include "core/text/CodePage.h"

#include <QRegularExpression>

namespace eyecatcher::generated {
namespace {

QString kindCondition(const Field& field, const CodePage& page)
{
    if (isShownAsHex(field, page))
        return u"EYC-HEX"_s;
    switch (field.type) {
    case FieldType::Text: return {};
    case FieldType::National: return u"EYC-NATIONAL"_s;
    case FieldType::Utf8: return u"EYC-UTF8"_s;
    case FieldType::Pointer: return u"EYC-POINTER"_s;
    case FieldType::Binary: return u"EYC-BINARY"_s;
    case FieldType::Zoned: return field.nationalDigits ? u"EYC-WIDE-ZONED"_s : u"EYC-ZONED"_s;
    case FieldType::Packed: return u"EYC-PACKED"_s;
    case FieldType::Float: return u"EYC-FLOAT"_s;
    default: return u"EYC-OTHER-TEXT"_s;
    }
}

QString signCondition(Sign sign)
{
    switch (sign) {
    case Sign::None: return {};
    case Sign::Leading: return u"EYC-SIGN-LEADS"_s;
    case Sign::TrailingSeparate: return u"EYC-SEPARATE-TRAILS"_s;
    case Sign::LeadingSeparate: return u"EYC-SEPARATE-LEADS"_s;
    default: return u"EYC-SIGNED"_s;
    }
}

/// The same editing in a program with no SPECIAL-NAMES, of a number with no P.
QString portablePicture(const Field& field)
{
    static const QRegularExpression scaling(uR"(V?(P(\(\d+\))?)+V?)"_s);
    QString picture =
        field.picture.section(u' ', 0, 0).toUpper().replace(scaling, field.scale > 0 ? "V" : "");
    for (QChar& symbol : picture) {
        if (field.decimalComma && (symbol == u',' || symbol == u'.'))
            symbol = symbol == u',' ? u'.' : u',';
        else if (!QStringView(u"0123456789()ZVB/,.+-*CRD").contains(symbol))
            symbol = u'$';
    }
    return picture;
}

} // namespace

QString indexName(int depth, QChar letter)
{
    constexpr int mostDimensions = 7;
    if (depth > mostDimensions)
        throw ValueError(u"Enterprise COBOL's tables have at most %1 dimensions"_s.arg(mostDimensions));
    return u"EYC-%1%2"_s.arg(letter).arg(depth);
}

Fields::Fields(const Plan& plan, const Records& records, Source& source)
    : m_plan(plan), m_layout(*plan.layout), m_records(records), m_source(source)
{
}

Fields::Place Fields::placeOf(const Spot& spot, bool whole) const
{
    const std::vector<int>& tables = m_layout.tables(spot.field);
    const int count = int(tables.size());
    indexName(count);
    const int fixed = count - spot.depth - int(whole && m_layout[spot.field].occurs > 0);
    Place place{spot.field};
    int rest = spot.offset - m_layout[spot.field].offset;
    for (int level = 0; level < count; ++level) {
        const int stride = std::max(m_layout[tables[level]].length, 1);
        const bool isOpen = level >= fixed && level < fixed + spot.depth;
        place.subscripts << (isOpen ? indexName(level - fixed + 1) : QString::number(rest / stride + 1));
        rest %= stride;
    }
    return place;
}

QString Fields::reference(const Place& place) const
{
    const QString& name = m_records.nameOf(place.field);
    return name.isEmpty() || place.subscripts.isEmpty() ? name
                                                        : name + " (" + place.subscripts.join(u' ') + u')';
}

QString Fields::nameWithSubscripts(const Spot& spot) const
{
    return spot.offset == m_layout[spot.field].offset ? m_layout[spot.field].name
                                                      : nameAtOffset(m_layout, spot.field, spot.offset);
}

void Fields::pointTo(Paragraph& out, const QString& subject, const Place& place) const
{
    const QString named = reference(place);
    const RecordArea& record = m_records.recordOf(place.field);
    out.say("SET " + subject + "-PTR TO ADDRESS OF " + (named.isEmpty() ? record.name : named));
    if (!named.isEmpty())
        return;
    int offset = m_layout[place.field].offset - record.piece.offset;
    QString strides;
    for (qsizetype level = 0; level < place.subscripts.size(); ++level) {
        const int stride = m_layout[m_layout.tables(place.field)[level]].length;
        if (const int element = place.subscripts[level].toInt(); element > 0)
            offset += (element - 1) * stride;
        else
            strides += u" + (%1 - 1) * %2"_s.arg(place.subscripts[level]).arg(stride);
    }
    out.say(u"COMPUTE %1-ADDRESS = %1-ADDRESS + %2"_s.arg(subject).arg(offset) + strides);
}

void Fields::selectRecord(Paragraph& out, const RecordArea& record) const
{
    if (m_records.all().size() > 1)
        out.move(record.number, "EYC-RECORD-NO");
}

QString Fields::at(const Spot& spot, bool whole)
{
    const Place place = placeOf(spot, whole);
    QString& name = m_written[u"at %1 "_s.arg(spot.field) + place.subscripts.join(u' ')];
    if (!name.isEmpty())
        return name;
    const Field& field = m_layout[spot.field];
    const bool isTable = whole && field.occurs > 0;
    Paragraph& out = m_source.paragraph(Source::Chapter::Fields,
                                        (isTable ? "AT-FIRST-" : "AT-") + nameWithSubscripts(spot),
                                        field.picture.isEmpty() ? QString() : pictureClauses(field));
    out.perform("EYC-NEW-FIELD").move(m_source.word(field.name), "EYC-FIELD-NAME");
    for (qsizetype level = 0; level < place.subscripts.size(); ++level)
        out.move(place.subscripts[level], u"EYC-SUBSCRIPT (%1)"_s.arg(level + 1));
    if (spot.field == 0)
        out.say("SET EYC-WHOLE-RECORD TO TRUE");
    // The root of several records is none of them.
    if (spot.field > 0 || m_plan.pieces.empty()) {
        selectRecord(out, m_records.recordOf(spot.field));
        pointTo(out, "EYC-FIELD", place);
        const bool measurable = !reference(place).isEmpty() && !holdsVariableTable(m_layout, spot.field);
        out.move(measurable ? "LENGTH OF " + reference(place) : QString::number(field.length),
                 "EYC-FIELD-LENGTH");
        describe(out, field);
    }
    return name = out.name();
}

void Fields::describe(Paragraph& out, const Field& field)
{
    QStringList conditions{kindCondition(field, *m_plan.page),
                           field.takesNumbers() && field.type != FieldType::Float ? signCondition(field.sign)
                                                                                  : "",
                           field.justified ? "EYC-JUSTIFIED" : ""};
    conditions.removeAll(QString());
    if (!conditions.isEmpty())
        out.say("SET " + conditions.join(u' ') + " TO TRUE");
    if (!field.takesNumbers() || field.type == FieldType::Float)
        return;
    if (field.digits > 0)
        out.move(field.digits, "EYC-FIELD-DIGITS");
    if (field.scale != 0)
        out.move(field.scale, "EYC-FIELD-SCALE");
    if (!field.editsNumber)
        return;
    const std::optional<cobol::EditedPicture> picture = numberPictureOf(field);
    if (!picture || picture->kind() != cobol::EditedPicture::Kind::Number || field.currency.size() != 1) {
        throw ValueError(u"a converter cannot edit %1, whose picture is %2; leave it out of the rows"_s.arg(
            field.name, field.picture));
    }
    const auto same = [&field](const Field& other) {
        return pictureClauses(other) == pictureClauses(field) && other.decimalComma == field.decimalComma &&
               other.currency == field.currency;
    };
    const qsizetype index = std::ranges::find_if(m_pictures, same) - m_pictures.begin();
    if (index == m_pictures.size())
        m_pictures << field;
    out.move(index + 1, "EYC-FIELD-EDITING");
}

void Fields::writeEditing()
{
    Paragraph& out = m_source.paragraph(Source::Chapter::Fields, "EDIT-NUMBER",
                                        "Edits EYC-NUMBER, which counts the field's smallest units.");
    m_source.remark("For EDIT-NUMBER: each number as units, at its scale, and edited.");
    out.open("EVALUATE EYC-FIELD-EDITING");
    for (qsizetype index = 0; index < m_pictures.size(); ++index) {
        const Field& field = m_pictures[index];
        const QString units = m_source.newName(u"UNITS-%1"_s.arg(index + 1));
        const QString scaled = m_source.newName(u"SCALED-%1"_s.arg(index + 1));
        const QString edited = m_source.newName(u"EDITED-%1"_s.arg(index + 1));
        const QString picture = portablePicture(field);
        const int places = std::clamp(field.scale, 0, field.digits);
        m_source.declare(u"01 %1 PIC S9(%2)"_s.arg(units).arg(field.digits));
        m_source.declare("01 " + scaled + " REDEFINES " + units + " PIC S" +
                         (places < field.digits ? u"9(%1)"_s.arg(field.digits - places) : QString()) +
                         (places > 0 ? u"V9(%1)"_s.arg(places) : QString()));
        m_source.declare("01 " + edited);
        m_source.declare("05 " + m_source.newName(edited + "-ITEM") +
                             (field.blankWhenZero ? " BLANK WHEN ZERO" : "") + " PIC " + picture,
                         1);
        out.branch(u"WHEN %1"_s.arg(index + 1)).move(m_source.word(pictureClauses(field)), "EYC-PICTURE");
        out.move("EYC-NUMBER", units).move(scaled, edited + "-ITEM").move(edited, "EYC-EDITED");
        if (field.decimalComma)
            out.say("INSPECT EYC-EDITED CONVERTING ',.' TO '.,'");
        if (field.currency != u"$" && picture.contains(u'$'))
            out.say("INSPECT EYC-EDITED CONVERTING '$' TO " +
                    hexLiteral(m_plan.page->encode(field.currency)));
    }
    out.close();
}

QString Fields::countOf(int table)
{
    const QString key = u"count %1"_s.arg(table);
    if (m_written.contains(key))
        return m_written[key];
    const Field& declared = m_layout[table];
    const Field& counter = m_layout[declared.dependingOn];
    if (!counter.isNumeric() || counter.type == FieldType::Float || counter.scale != 0)
        throw ValueError(
            u"the count of %1 must be a whole number, and %2 is not"_s.arg(declared.name, counter.name));
    Paragraph& out = m_source.paragraph(Source::Chapter::Fields, "COUNT-OF-" + declared.name);
    out.perform(at({declared.dependingOn, counter.offset}));
    out.move(m_source.word(declared.name), "EYC-TABLE-NAME").move(table, "EYC-TABLE-NO");
    out.move(declared.minOccurs, "EYC-FEWEST").move(declared.occurs, "EYC-MOST");
    return m_written[key] = out.name();
}

QString Fields::alternative(const Spot& spot)
{
    const Place place = placeOf(spot, true);
    QString& name = m_written[u"alternative %1 "_s.arg(spot.field) + place.subscripts.join(u' ')];
    if (!name.isEmpty())
        return name;
    const Field& field = m_layout[spot.field];
    Paragraph& out = m_source.paragraph(Source::Chapter::Fields, "CHOICE-" + nameWithSubscripts(spot));
    out.move(m_source.word(field.name), "EYC-CHOICE-NAME").move(spot.field, "EYC-CHOICE-NO");
    out.move(redefinedBy(m_layout, spot.field), "EYC-CHOICE-BASE-NO");
    selectRecord(out, m_records.recordOf(spot.field));
    pointTo(out, "EYC-CHOICE", place);
    return name = out.name();
}

} // namespace eyecatcher::generated
