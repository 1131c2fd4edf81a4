// The statements that the workbench carries out for a program: EXEC, CALL, CANCEL and STOP RUN.

#include "core/programs/cobol/translate/Procedure.h"

#include "core/text/CodePage.h"
#include "core/text/Escape.h"

namespace eyecatcher::cobol {
namespace {

Site unsupported(const QString& what)
{
    return {.kind = Site::Kind::Unsupported, .message = what};
}

/// What is between the parenthesis at the cursor and the one that closes it.
Words parenthesised(Words words, TokenCursor& cursor)
{
    const Token& open = cursor.take();
    const size_t first = cursor.position();
    for (int depth = 1; depth > 0;) {
        if (cursor.atEnd())
            throw InputError(open.where, "this parenthesis is not closed before END-EXEC");
        const Token& token = cursor.take();
        depth += int(token.is(u"(")) - int(token.is(u")"));
    }
    if (cursor.position() == first + 1)
        throw InputError(open.where, "there is nothing between these parentheses");
    return words.subspan(first, cursor.position() - 1 - first);
}

std::optional<QByteArray> figurativeText(const Token& token)
{
    static const QHash<QString, char> bytes{
        {"SPACE", ' '}, {"LOW-VALUE", '\0'}, {"HIGH-VALUE", '\xFF'}, {"QUOTE", '"'}};
    const QString word = token.text.toUpper();
    const auto found = bytes.constFind(word.endsWith(u'S') ? word.chopped(1) : word);
    return found == bytes.cend() ? std::nullopt : std::optional(QByteArray(1, *found));
}

} // namespace

const Field& absoluteTime()
{
    static const Field field{
        .name = "ABSTIME", .type = FieldType::Packed, .length = 8, .digits = 15, .sign = Sign::Trailing};
    return field;
}

Operand Procedure::operand(Words words)
{
    using Kind = Operand::Kind;
    const Token& first = words[0];
    if (words.size() == 1) {
        bool isNumber = false;
        const qint64 number = first.text.toLongLong(&isNumber);
        if (isNumber)
            return {.kind = Kind::Number, .text = first.text.toLatin1(), .number = number};
        if (first.kind == Token::Kind::Literal)
            return {.kind = Kind::Text, .text = m_output.bytesOf(first)};
        if (const std::optional<QByteArray> text = figurativeText(first))
            return {.kind = Kind::Text, .text = *text};
        if (first.is(u"OMITTED"))
            return {};
    }
    if (words.size() > 2 && first.is(u"ADDRESS")) {
        if (const Reference reference = m_data.referenceAt(words.subspan(2)); reference.isRecord())
            return {.kind = Kind::Address, .index = reference.item->record};
    }
    const Reference reference = m_data.referenceAt(words);
    Tokens plain = withoutAddresses(words);
    plain.front().spaced = true;
    if (reference.item && reference.tokens.size() == words.size()) {
        if (m_items.size() == wire::mostOperands)
            throw InputError(first.where,
                             u"this statement passes the limit of %1 operands"_s.arg(wire::mostOperands));
        m_items.push_back(std::move(plain));
        return {.kind = Kind::Item,
                .index = int(m_items.size()) - 1,
                .field = reference.partial ? nullptr : &reference.item->field()};
    }
    const int value = newValue(first.where);
    m_output.add(u"COMPUTE EC--VALUE(%1) ="_s.arg(value + 1), first.where);
    m_output.add(plain);
    m_output.add(u"END-COMPUTE"_s, first.where);
    return {.kind = Kind::Value, .index = value};
}

void Procedure::addSite(Site site, const Location& where)
{
    m_output.add(u"CALL 'ec_site' USING BY VALUE %1"_s.arg(m_translation.sites.size()), where);
    for (const Tokens& item : std::exchange(m_items, {})) {
        m_output.add(u"BY REFERENCE"_s, item.front().where);
        m_output.add(item);
    }
    m_output.add(u"RETURNING OMITTED END-CALL IF EC--NEXT < 0 GOBACK END-IF"_s, where);
    for (const Operand& each : site.operands) {
        if (each.kind == Operand::Kind::Address)
            m_output.add(u"CALL 'ec_bind' USING BY VALUE %1 RETURNING OMITTED END-CALL "_s.arg(each.index) +
                             setAddress(each.index),
                         where);
    }
    if (site.kind == Site::Kind::Command && !site.handled)
        m_output.add(u"IF EC--NEXT > 0 GO TO EC--JUMP END-IF"_s, where);
    m_translation.sites.push_back(std::move(site));
}

void Procedure::exec(Words words)
{
    const Location& where = words[0].where;
    const Words inside = words.subspan(1, words.size() - 2);
    TokenCursor cursor(inside);
    if (!cursor.accept(u"CICS")) {
        // These two are only declarations, wherever they stand.
        if (!cursor.peek(1).is(u"DECLARE") && !cursor.peek(1).is(u"WHENEVER"))
            addSite(unsupported("EXEC " + printable(cursor.peek().text.toUpper()) + " is not supported."),
                    where);
        return;
    }
    std::vector<Option> options;
    Site outcome;
    do {
        Option option{cursor.expectWord("the name of a command or an option")};
        option.name.text = option.name.text.toUpper();
        if (cursor.peek().is(u"("))
            option.value = parenthesised(inside, cursor);
        const bool resp = option.name.is(u"RESP");
        if (option.value && (resp || option.name.is(u"RESP2")))
            (resp ? outcome.resp : outcome.resp2) = operand(*option.value);
        else if (!option.name.is(u"NOHANDLE"))
            options.push_back(option);
        outcome.handled = outcome.handled || resp || option.name.is(u"NOHANDLE");
    } while (!cursor.atEnd());
    if (options.empty())
        throw InputError(where, "this EXEC CICS names no command");

    const bool handles = QStringList{"HANDLE", "IGNORE", "PUSH", "POP"}.contains(options[0].name.text);
    Site site = handles && options.size() > 1 ? handleSite(options) : commandSite(options);
    site.resp = outcome.resp;
    site.resp2 = outcome.resp2;
    site.handled = outcome.handled;
    addSite(std::move(site), where);
}

Site Procedure::commandSite(const std::vector<Option>& options)
{
    QStringList names;
    for (const Option& option : options)
        names << option.name.text;
    const CommandSpec* spec = findCommand(names);
    if (!spec)
        return unsupported("EXEC CICS " + printable(names.mid(0, 2).join(u' ')) + " is not supported.");
    Site site{.kind = Site::Kind::Command, .command = Command(*spec, CodePage::latin1())};
    try {
        for (const Option& option : options) {
            const int index = site.command->mention(option.name.text);
            if (index >= 0 && option.value && spec->options[index].type != OptionType::Flag)
                site.operands.emplace_back(operand(*option.value)).option = index;
        }
    } catch (const ValueError& error) {
        return unsupported(error.message());
    }
    for (Operand& each : site.operands) {
        const OptionSpec& option = spec->options[each.option];
        if (option.name == "ABSTIME")
            each.field = &absoluteTime();
        const bool isNumber = option.type != OptionType::Name && option.type != OptionType::Data &&
                              option.type != OptionType::Area;
        const bool receives = option.direction == Direction::Out || option.type == OptionType::Area;
        const bool isItem =
            each.kind == Operand::Kind::Item || (each.kind == Operand::Kind::Address && isNumber);
        if (!isItem && ((receives && each.kind != Operand::Kind::Value) ||
                        (isNumber && each.kind == Operand::Kind::Text))) {
            throw InputError(options[0].name.where,
                             u"%1 of %2 takes %3"_s.arg(optionName(option.name), spec->name,
                                                        receives ? "a data item" : "a number"));
        }
    }
    return site;
}

int Procedure::labelNumber(Words label)
{
    Token name = label[0];
    name.spaced = true;
    for (const Token& qualifier : label.subspan(1))
        name.text += u' ' + qualifier.text;
    m_labels.push_back(std::move(name));
    return int(m_labels.size());
}

Site Procedure::handleSite(const std::vector<Option>& options)
{
    const QString name = options[0].name.text + u' ' + options[1].name.text;
    if (name == "PUSH HANDLE" || name == "POP HANDLE")
        return {.kind = name == "PUSH HANDLE" ? Site::Kind::PushHandle : Site::Kind::PopHandle};
    const std::span rest = std::span(options).subspan(2);
    if (name == "HANDLE ABEND") {
        Site site{.kind = Site::Kind::HandleAbend, .activates = !rest.empty() && !rest[0].name.is(u"CANCEL")};
        if (site.activates && rest[0].value && rest[0].name.is(u"LABEL"))
            site.label = labelNumber(*rest[0].value);
        else if (site.activates && rest[0].value && rest[0].name.is(u"PROGRAM"))
            site.operands.push_back(operand(*rest[0].value));
        else if (site.activates && !rest[0].name.is(u"RESET"))
            throw InputError(rest[0].name.where,
                             "HANDLE ABEND takes LABEL(paragraph), PROGRAM(name), CANCEL or RESET");
        return site;
    }
    if (!options[1].name.is(u"CONDITION"))
        return unsupported("EXEC CICS " + printable(name) + " is not supported.");
    Site site{.kind = Site::Kind::Handle};
    for (const Option& option : rest) {
        // A condition that is not in the table is one that no command here raises.
        if (const std::optional<Resp> condition = conditionNamed(option.name.text)) {
            site.labels.append({*condition, options[0].name.is(u"IGNORE") ? Site::ignored
                                            : option.value                ? labelNumber(*option.value)
                                                                          : Site::defaultAction});
        }
    }
    return site;
}

Words Procedure::argumentAt(Words words) const
{
    const size_t prefix = words.size() > 2 && (words[0].is(u"ADDRESS") || words[0].is(u"LENGTH")) ? 2 : 0;
    return words.first(prefix + m_data.referenceAt(words.subspan(prefix)).tokens.size());
}

void Procedure::call(Words words, bool tested)
{
    const Location& where = words[0].where;
    Site site{.kind = Site::Kind::Call, .handled = tested};
    bool copied = false;
    Words rest = words.subspan(1);
    while (!rest.empty() && !rest[0].is(u"RETURNING")) {
        const Words argument = argumentAt(rest);
        if (rest[0].is(u"REFERENCE") || rest[0].is(u"CONTENT") || rest[0].is(u"VALUE"))
            copied = !rest[0].is(u"REFERENCE");
        else if (!rest[0].is(u"USING") && !rest[0].is(u"BY"))
            site.operands.emplace_back(operand(argument)).copied = copied;
        rest = rest.subspan(argument.size());
    }
    if (site.operands.empty())
        throw InputError(where, "this CALL names no program");
    addSite(std::move(site), where);
    m_output.add(rest.empty() ? u"MOVE EC--RETURN-CODE TO RETURN-CODE"_s : u"MOVE EC--RETURN-CODE TO"_s,
                 where);
    m_output.add(rest.subspan(rest.empty() ? 0 : 1));
    if (tested) {
        m_output.add(
            u"MOVE 'ec_found' TO EC--NAME IF EC--MISSING = 1 MOVE 'ec_missing' TO EC--NAME END-IF CALL EC--NAME RETURNING OMITTED"_s,
            where);
    }
}

void Procedure::cancel(Words words)
{
    Site site{.kind = Site::Kind::Cancel};
    for (Words rest = words.subspan(1); !rest.empty(); rest = rest.subspan(argumentAt(rest).size()))
        site.operands.push_back(operand(argumentAt(rest)));
    addSite(std::move(site), words[0].where);
}

} // namespace eyecatcher::cobol
