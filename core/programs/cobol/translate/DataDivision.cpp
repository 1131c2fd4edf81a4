#include "core/programs/cobol/translate/DataDivision.h"

#include "core/layout/copybook/Clauses.h"
#include "core/layout/copybook/Records.h"
#include "core/layout/source/Source.h"

namespace eyecatcher::cobol {
namespace {

bool isRecordEntry(const Entry& entry)
{
    return entry.level == 1 || entry.level == 77;
}

bool isOneOf(const Token& token, std::initializer_list<QStringView> words)
{
    return std::ranges::any_of(words, [&token](QStringView word) { return token.is(word); });
}

/// Just past the parenthesis that closes the one at `open`.
size_t pastParentheses(std::span<const Token> tokens, size_t open)
{
    int depth = 0;
    do {
        depth += int(tokens[open].is(u"(")) - int(tokens[open].is(u")"));
    } while (++open < tokens.size() && depth > 0);
    return open;
}

bool isQualifiedBy(const DataItem& item, bool condition, const QStringList& groups)
{
    qsizetype matched = 0;
    for (int outer = condition ? item.index : item.field().parent; outer >= 0 && matched < groups.size();
         outer = (*item.layout)[outer].parent)
        matched += int((*item.layout)[outer].name.compare(groups[matched], Qt::CaseInsensitive) == 0);
    return matched == groups.size();
}

/// From the start of its first occurrence to the end of its last.
std::pair<int, int> bytesSpanned(const Field& field)
{
    return {field.offset, field.offset + field.length * std::max(field.occurs, 1)};
}

} // namespace

DataDivision::DataDivision(Tokens tokens, const CopybookOptions& options, Translation& translation)
    : m_tokens(std::move(tokens)), m_translation(translation)
{
    const std::vector<Entry> own = readEntries(m_tokens);
    const auto declares = [&own](QStringView name) {
        return std::ranges::any_of(
            own, [name](const Entry& entry) { return name.compare(entry.name, Qt::CaseInsensitive) == 0; });
    };
    // The CICS translator supplies these two.
    QString supplied = "DATA DIVISION. LINKAGE SECTION.\n";
    if (!declares(u"DFHEIBLK"))
        supplied += options.supplied(u"DFHEIBLK"_s).value_or(QString());
    if (!declares(u"DFHCOMMAREA"))
        supplied += "\n01 DFHCOMMAREA PIC X.";
    std::ranges::move(readSource(">>SOURCE FREE\n" + supplied, "DFHEIBLK", {}).tokens,
                      std::back_inserter(m_tokens));
    m_entries = readEntries(m_tokens);
    readRecords();
    nameRecords();
    findCommarea();
}

void DataDivision::readRecords()
{
    for (const Entry& entry : m_entries) {
        if (entry.section != "WORKING-STORAGE" && entry.section != "LOCAL-STORAGE" &&
            entry.section != "LINKAGE")
            throw InputError(entry.where, "a CICS program declares data only in the WORKING-STORAGE, "
                                          "LOCAL-STORAGE and LINKAGE sections");
    }
    if (!isRecordEntry(m_entries.front()))
        throw InputError(m_entries.front().where, m_entries.front().name + " needs a level 01 above it");
    m_translation.layouts = layRecords(m_entries, {});

    std::vector<std::vector<LayoutPtr>> working;
    auto layout = m_translation.layouts.begin();
    DataItem item;
    for (size_t index = 0; index < m_entries.size(); ++index) {
        const Entry& entry = m_entries[index];
        if (isRecordEntry(entry)) {
            if (!entry.redefines || m_translation.records.empty()) {
                addRecord(index, *layout);
                working.emplace_back();
            }
            if (entry.section != "LINKAGE")
                working.back().push_back(*layout);
            item = {int(m_translation.records.size()) - 1, (layout++)->get(), 0};
        } else if (entry.level != 88) {
            do {
                ++item.index;
            } while (item.field().type == FieldType::Slack);
        }
        m_items.push_back(item);
        m_byName.insert(entry.name.toUpper(), index);
        noteNames(entry);
    }
    layWorkingStorage(m_translation, working);
}

void DataDivision::noteNames(const Entry& entry)
{
    if (entry.name.toUpper() != "FILLER")
        m_translation.names << entry.name;
    bool indexes = false;
    for (size_t at = entry.firstToken; at < entry.endToken; ++at) {
        const Token& token = m_tokens[at];
        if (token.kind != Token::Kind::Word || startsClause(token) ||
            isOneOf(token, {u"ASCENDING", u"DESCENDING", u"DEPENDING"}))
            indexes = false;
        if (indexes && !token.is(u"BY"))
            m_translation.names << token.text;
        indexes = indexes || token.is(u"INDEXED");
    }
}

void DataDivision::addRecord(size_t entry, const LayoutPtr& layout)
{
    if (m_translation.records.size() == wire::mostRecords)
        throw InputError(m_entries[entry].where,
                         u"the program passes the limit of %1 records"_s.arg(wire::mostRecords));
    if (m_entries[entry].section == "LOCAL-STORAGE" && m_translation.firstLocalRecord < 0)
        m_translation.firstLocalRecord = int(m_translation.records.size());
    m_translation.records.push_back({m_entries[entry].name, layout});
    if (m_entries[entry].name.toUpper() == "DFHEIBLK")
        m_translation.eibRecord = int(m_translation.records.size()) - 1;
}

void DataDivision::nameRecords()
{
    for (size_t index = 0; index < m_translation.records.size(); ++index) {
        DataRecord& record = m_translation.records[index];
        if ((*record.layout)[0].isFiller() || m_byName.count(record.name.toUpper()) > 1)
            record.name = u"EC--RECORD-%1"_s.arg(index);
    }
}

void DataDivision::findCommarea()
{
    for (size_t index = 0; index < m_entries.size(); ++index) {
        const Entry& entry = m_entries[index];
        const DataItem& item = m_items[index];
        if (isRecordEntry(entry) && entry.section == "LINKAGE" && entry.name.toUpper() == "DFHCOMMAREA")
            m_translation.commareaRecord = item.record;
        if (item.record != m_translation.commareaRecord)
            continue;
        // One item, or a table that is as long as EIBCALEN says, tells nothing of what is inside.
        if (entry.dependingOn.names.contains("EIBCALEN", Qt::CaseInsensitive)) {
            m_translation.commarea.reset();
            return;
        }
        if (!m_translation.commarea && item.index > 0)
            m_translation.commarea = *std::ranges::find(m_translation.layouts, item.layout, &LayoutPtr::get);
    }
}

void DataDivision::write(Output& output) const
{
    for (size_t index = 0; index < m_entries.size(); ++index) {
        writeEntry(output, index);
        if (index + 1 < m_entries.size() && m_entries[index + 1].level == 88)
            continue;
        // The slack bytes of SYNC are written out, since GnuCOBOL would place them by other rules.
        const DataItem& item = m_items[index];
        for (const Field& slack : std::span(item.layout->fields()).subspan(item.index + 1)) {
            if (slack.type != FieldType::Slack)
                break;
            output.add(u"%1 FILLER PIC X(%2) USAGE DISPLAY."_s.arg(slack.level).arg(slack.length),
                       m_entries[index].where);
        }
    }
}

void DataDivision::writeEntry(Output& output, size_t index) const
{
    const Entry& entry = m_entries[index];
    const DataItem& item = m_items[index];
    const DataRecord& record = m_translation.records[item.record];
    TokenCursor cursor(
        std::span<const Token>(m_tokens).subspan(entry.firstToken, entry.endToken - entry.firstToken));
    const Token& level = cursor.take();
    const bool standsIn = isRecordEntry(entry) && record.name != record.layout->name();
    // A record whose own name cannot set its address redefines one of ours.
    if (standsIn && item.layout == record.layout.get())
        output.add(u"01 %1 PIC X(%2)."_s.arg(record.name).arg(record.layout->length()), entry.where);
    output.add(isRecordEntry(entry) ? u"01"_s : level.text, level.where);
    if (cursor.peek().kind != Token::Kind::Period && !startsClause(cursor.peek()))
        output.add(cursor.take());
    if (standsIn) {
        output.add("REDEFINES " + record.name, entry.where);
        if (cursor.accept(u"REDEFINES"))
            cursor.take();
    }
    while (cursor.peek().kind != Token::Kind::Period) {
        const Token& token = cursor.take();
        if (token.is(u"EXTERNAL"))
            throw InputError(token.where, "EXTERNAL data is not supported; pass the record with CALL USING");
        if (token.kind == Token::Kind::Literal)
            checkHexLiteral(token, item);
        if (isOneOf(token, {u"COMP-5", u"COMPUTATIONAL-5", u"POINTER", u"POINTER-32", u"FUNCTION-POINTER",
                            u"PROCEDURE-POINTER"}))
            output.add(u"COMP"_s, token.where);
        else if (isOneOf(token, {u"NULL", u"NULLS"}))
            output.add(u"ZERO"_s, token.where);
        else if (isOneOf(token, {u"SYNC", u"SYNCHRONIZED"}))
            cursor.acceptAny({u"LEFT", u"RIGHT"});
        else if (!isOneOf(token, {u"IS", u"GLOBAL", u"VOLATILE"}))
            output.add(token);
    }
    if (entry.level != 88 && entry.level != 66 && item.field().type == FieldType::Pointer)
        output.add(item.field().length == 4 ? u"PIC 9(9)"_s : u"PIC 9(18)"_s, entry.where);
    output.add({Token::Kind::Period, u"."_s, entry.where, false});
}

Reference DataDivision::referenceAt(std::span<const Token> tokens) const
{
    Reference reference;
    QStringList groups;
    size_t end = 1;
    for (; end + 1 < tokens.size() && isOneOf(tokens[end], {u"OF", u"IN"}); end += 2)
        groups << tokens[end + 1].text;
    int found = 0;
    for (const size_t index : m_byName.values(tokens[0].text.toUpper())) {
        if (isQualifiedBy(m_items[index], m_entries[index].level == 88, groups))
            reference.item = ++found == 1 ? std::optional(m_items[index]) : std::nullopt;
    }
    if (found == 0)
        return {tokens.first(1)};
    while (end < tokens.size() && tokens[end].is(u"(")) {
        const size_t past = pastParentheses(tokens, end);
        const bool partial = std::ranges::any_of(tokens.subspan(end, past - end),
                                                 [](const Token& token) { return token.is(u":"); });
        (partial ? reference.partial : reference.subscripted) = true;
        end = past;
    }
    reference.tokens = tokens.first(end);
    return reference;
}

void DataDivision::checkHexLiteral(const Token& literal, const DataItem& item) const
{
    const auto unchanged = [](char byte) { return byte == '\0' || byte == '\xFF'; };
    if (literal.prefix() != u"X" || !literal.where.file.contains(u'/') ||
        std::ranges::all_of(QByteArray::fromHex(literal.content().toLatin1()), unchanged))
        return;
    const auto [from, to] = bytesSpanned(item.field());
    for (const DataItem& other : m_items) {
        const Field& field = other.field();
        const auto [start, end] = bytesSpanned(field);
        const bool binary =
            (field.isNumeric() && field.type != FieldType::Zoned) || field.type == FieldType::Pointer;
        if (other.record == item.record && binary && start < to && from < end) {
            m_translation.doubts.append(
                {literal.where,
                 u"this hex literal is translated as text for ASCII storage, but %1 shares its bytes with the number %2; give %2 its value as a number"_s
                     .arg(item.field().name, field.name)});
            return;
        }
    }
}

} // namespace eyecatcher::cobol
