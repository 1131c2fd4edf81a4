#include "core/programs/cobol/translate/Procedure.h"

namespace eyecatcher::cobol {
namespace {

struct Verb {
    /// The items after one of these words are stored into. An empty word means from the start.
    QStringList storesAfter;
    QStringList storesUntil;
    int traits = 0;
    /// It may name an item without touching it.
    bool conditional = false;
};

const Verb* verbOf(const Token& token)
{
    using wire::arithmetic;
    static const Verb plain;
    static const Verb conditional{.conditional = true};
    static const Verb storing{{""}};
    static const QHash<QString, Verb> verbs{{"ACCEPT", storing},
                                            {"ADD", {{"TO", "GIVING"}, {}, arithmetic}},
                                            {"ALTER", plain},
                                            {"CALL", plain},
                                            {"CANCEL", plain},
                                            {"COMPUTE", {{""}, {"=", "EQUAL"}, arithmetic}},
                                            {"CONTINUE", plain},
                                            {"DISPLAY", {.traits = wire::displays}},
                                            {"DIVIDE", {{"INTO", "GIVING"}, {}, arithmetic}},
                                            {"ENTRY", plain},
                                            {"EVALUATE", conditional},
                                            {"EXEC", plain},
                                            {"EXIT", plain},
                                            {"GO", plain},
                                            {"GOBACK", plain},
                                            {"IF", conditional},
                                            {"INITIALIZE", storing},
                                            {"INSPECT", storing},
                                            {"JSON", storing},
                                            {"MOVE", {{"TO"}}},
                                            {"MULTIPLY", {{"BY"}, {}, arithmetic}},
                                            {"PERFORM", {{"VARYING"}, {"FROM"}, 0, true}},
                                            {"SEARCH", conditional},
                                            {"SET", {{""}, {"TO", "BY"}}},
                                            {"SORT", storing},
                                            {"STOP", plain},
                                            {"STRING", {{"INTO"}}},
                                            {"SUBTRACT", {{"FROM", "GIVING"}, {}, arithmetic}},
                                            {"UNSTRING", {{"INTO"}}},
                                            {"XML", storing}};
    const auto found = token.kind == Token::Kind::Word ? verbs.constFind(token.text.toUpper()) : verbs.cend();
    return found == verbs.cend() ? nullptr : &*found;
}

/// Whether the token starts what can only follow a whole statement.
bool endsStatement(const Token& token, bool conditional)
{
    static const QSet<QString> closers{
        "ELSE",         "WHEN",        "NEXT",       "END-ACCEPT",   "END-ADD",      "END-CALL",
        "END-COMPUTE",  "END-DISPLAY", "END-DIVIDE", "END-EVALUATE", "END-IF",       "END-JSON",
        "END-MULTIPLY", "END-PERFORM", "END-SEARCH", "END-STRING",   "END-SUBTRACT", "END-UNSTRING",
        "END-XML",      "EXCEPTION",   "OVERFLOW"};
    if (token.kind != Token::Kind::Word)
        return token.kind == Token::Kind::Period;
    return verbOf(token) || closers.contains(token.text.toUpper()) || (!conditional && token.is(u"NOT"));
}

size_t statementLength(Words rest)
{
    if (rest[0].is(u"EXEC")) {
        TokenCursor cursor(rest);
        cursor.skipPast(u"END-EXEC");
        return cursor.position();
    }
    const bool conditional = verbOf(rest[0])->conditional;
    size_t end = rest.size() > 1 && rest[0].is(u"EXIT") && rest[1].is(u"PERFORM") ? 2 : 1;
    while (end < rest.size() && !endsStatement(rest[end], conditional) &&
           !(rest[0].is(u"CALL") && rest[end].is(u"ON")))
        ++end;
    return end;
}

/// ON SIZE ERROR ends a statement of this length, and NOT ON SIZE ERROR follows it.
bool hasSizePhrase(Words rest, size_t length)
{
    TokenCursor after(rest.subspan(length));
    const bool negated = after.accept(u"NOT");
    after.accept(u"ON");
    return (negated && after.accept(u"SIZE")) ||
           (length > 2 && rest[length - 2].is(u"SIZE") && rest[length - 1].is(u"ERROR"));
}

bool startsWithOf(Words words, QStringView word)
{
    return words.size() > 2 && words[0].is(word) && words[1].is(u"OF");
}

} // namespace

void Procedure::translate(Words tokens)
{
    // A paragraph's or a section's name is a sentence's first word that is no verb.
    for (size_t index = 0; index < tokens.size(); ++index) {
        const Token& token = tokens[index];
        if ((index == 0 || tokens[index - 1].is(u".")) && token.kind == Token::Kind::Word &&
            !endsStatement(token, false))
            m_translation.names << token.text;
    }
    while (!tokens.empty()) {
        m_values = 0;
        size_t length = 1;
        if (verbOf(tokens[0])) {
            length = statement(tokens);
        } else {
            while (length < tokens.size() && !verbOf(tokens[length]))
                ++length;
            const Tokens between = withoutAddresses(tokens.first(length));
            if (m_values > 0)
                throw InputError(tokens[0].where,
                                 "here ADDRESS OF must name a level 01 or 77; SET a pointer first");
            m_output.add(between);
        }
        tokens = tokens.subspan(length);
    }
}

size_t Procedure::statement(Words rest)
{
    const Words words = rest.first(statementLength(rest));
    const Token& verb = words[0];
    if (verb.is(u"ENTRY"))
        throw InputError(verb.where, "ENTRY is not supported; put this entry point in a program of its own");
    // EXIT alone only marks a place.
    if (!verb.is(u"EXIT") || words.size() > 1)
        begin(words, verbOf(verb)->traits | (hasSizePhrase(rest, words.size()) ? wire::handlesSize : 0));
    if (verb.is(u"EXEC")) {
        exec(words);
    } else if (verb.is(u"CALL")) {
        TokenCursor after(rest.subspan(words.size()));
        after.accept(u"NOT");
        after.accept(u"ON");
        call(words, after.acceptAny({u"EXCEPTION", u"OVERFLOW"}));
        return words.size() + size_t(rest.size() > words.size() && rest[words.size()].is(u"END-CALL"));
    } else if (verb.is(u"CANCEL")) {
        cancel(words);
    } else if (verb.is(u"STOP") && words.size() > 1 && words[1].is(u"RUN")) {
        addSite({.kind = Site::Kind::StopRun}, verb.where);
    } else {
        noteUses(words);
        if (!verb.is(u"SET") || !setPointer(words))
            m_output.add(withoutAddresses(words));
        // GnuCOBOL would give these two the NOT ON EXCEPTION of the statement that they are in.
        if ((verb.is(u"DISPLAY") || verb.is(u"ACCEPT")) && rest.size() > words.size() &&
            rest[words.size()].is(u"NOT"))
            m_output.add("END-" + verb.text, verb.where);
    }
    return words.size();
}

void Procedure::begin(Words words, int traits)
{
    constexpr size_t wordsShown = 8;
    QString text;
    for (const Token& word : words.first(std::min(words.size(), wordsShown)))
        text += (word.spaced ? u" "_s : QString()) + word.text;
    const Token& verb = words[0];
    m_output.add(u"CALL 'ec_statement' USING BY VALUE %1 %2 RETURNING OMITTED END-CALL"_s
                     .arg(m_translation.statements.size())
                     .arg(traits),
                 verb.where);
    m_translation.statements.push_back(
        {verb.where, verb.copiedAt > 0 ? verb.copiedAt : verb.where.line, text.trimmed()});
}

void Procedure::noteUses(Words words)
{
    const Verb& verb = *verbOf(words[0]);
    const Token* moved =
        words[0].is(u"MOVE") && words.size() > 2 ? &words[words[1].is(u"ALL") ? 2 : 1] : nullptr;
    bool stores = verb.storesAfter.contains(QString());
    for (Words rest = words.subspan(1); !rest.empty();) {
        const bool untouched = startsWithOf(rest, u"ADDRESS") || startsWithOf(rest, u"LENGTH");
        rest = rest.subspan(untouched ? 2 : 0);
        const Reference reference =
            rest[0].kind == Token::Kind::Word ? m_data.referenceAt(rest) : Reference{rest.first(1)};
        if (!reference.item) {
            stores = stores ? !verb.storesUntil.contains(rest[0].text, Qt::CaseInsensitive)
                            : verb.storesAfter.contains(rest[0].text, Qt::CaseInsensitive);
        } else if (!untouched && (stores || !verb.conditional)) {
            noteUse(reference, stores);
            if (stores && moved && moved->kind == Token::Kind::Literal)
                m_data.checkHexLiteral(*moved, *reference.item);
        }
        rest = rest.subspan(reference.tokens.size());
    }
}

void Procedure::noteUse(const Reference& reference, bool stores)
{
    const DataItem& item = *reference.item;
    const bool inLinkage = m_translation.records[item.record].offset < 0;
    if ((!stores && !inLinkage) || m_translation.uses.size() == wire::mostUses)
        return;
    // Which element is meant is known only at run time, and so is the place of what follows a variable table.
    const std::vector<int>& tables = item.layout->tables(item.index);
    const Field& whole = (*item.layout)[item.layout->isVariable() ? 0
                                        : tables.empty()          ? item.index
                                                                  : tables.front()];
    const bool unbounded =
        inLinkage && ((reference.partial && item.field().length == 1) || whole.occurs == 1);
    m_translation.uses.push_back({.statement = quint32(m_translation.statements.size() - 1),
                                  .record = quint32(item.record),
                                  .offset = quint32(whole.offset),
                                  .length = unbounded ? 0 : quint32(whole.length * std::max(whole.occurs, 1)),
                                  .stores = stores,
                                  .inLinkage = inLinkage});
    m_translation.usedFields.push_back(&item.field());
}

int Procedure::newValue(const Location& where)
{
    if (m_values == wire::mostOperands)
        throw InputError(where, u"this statement passes the limit of %1 operands"_s.arg(wire::mostOperands));
    return m_values++;
}

Tokens Procedure::withoutAddresses(Words words)
{
    Tokens result;
    while (!words.empty()) {
        Token token = words[0];
        size_t length = 1;
        if (token.is(u"NULL") || token.is(u"NULLS")) {
            token.text = "ZERO";
        } else if (startsWithOf(words, u"ADDRESS")) {
            const Reference reference = m_data.referenceAt(words.subspan(2));
            length = 2 + reference.tokens.size();
            if (reference.isRecord()) {
                token.text = u"EC--ADDRESS(%1)"_s.arg(reference.item->record + 1);
            } else {
                const int value = newValue(token.where);
                m_output.add(u"CALL 'ec_address' USING BY VALUE %1 BY REFERENCE"_s.arg(value), token.where);
                m_output.add(reference.tokens);
                m_output.add(u"RETURNING OMITTED END-CALL"_s, token.where);
                token.text = u"EC--VALUE(%1)"_s.arg(value + 1);
            }
        }
        result.push_back(std::move(token));
        words = words.subspan(length);
    }
    return result;
}

QString Procedure::setAddress(int record) const
{
    return u"SET ADDRESS OF %1 TO EC--POINTER(%2)"_s.arg(m_translation.records[record].name).arg(record + 1);
}

bool Procedure::setPointer(Words words)
{
    const auto split =
        std::ranges::find_if(words, [](const Token& word) { return word.is(u"TO") || word.is(u"BY"); });
    if (words.end() - split < 2 || split - words.begin() < 2 || split[1].is(u"TRUE") || split[1].is(u"FALSE"))
        return false;
    const bool moves = split->is(u"TO");
    const Words targets(words.begin() + 1, moves ? split : split - 1);
    std::vector<int> records;
    for (Words rest = targets; !rest.empty(); rest = rest.subspan(1)) {
        if (!startsWithOf(rest, u"ADDRESS"))
            continue;
        const Reference target = m_data.referenceAt(rest.subspan(2));
        if (!target.isRecord() || m_translation.records[target.item->record].offset >= 0)
            throw InputError(
                rest[2].where,
                rest[2].text +
                    " is not a level 01 or 77 of the LINKAGE SECTION, so its address cannot be set");
        records.push_back(target.item->record);
    }
    const std::optional<DataItem> first = m_data.referenceAt(words.subspan(1)).item;
    if (records.empty() && (!first || first->field().type != FieldType::Pointer))
        return false;

    const Location& where = words[0].where;
    const bool down = split[-1].is(u"DOWN");
    const Tokens source = withoutAddresses({split + 1, words.end()});
    m_output.add(moves ? u"MOVE"_s : down ? u"SUBTRACT"_s : u"ADD"_s, where);
    m_output.add(source);
    m_output.add(down ? u"FROM"_s : u"TO"_s, where);
    m_output.add(withoutAddresses(targets));
    if (!moves)
        m_output.add(down ? u"END-SUBTRACT"_s : u"END-ADD"_s, where);
    for (const int record : records)
        m_output.add(u"CALL 'ec_bind' USING BY VALUE %1 RETURNING OMITTED END-CALL "_s.arg(record) +
                         setAddress(record),
                     where);
    return true;
}

} // namespace eyecatcher::cobol
