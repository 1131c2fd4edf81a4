#include "core/programs/cobol/translate/Translation.h"

#include "core/layout/source/Source.h"
#include "core/programs/cobol/translate/Procedure.h"
#include "core/text/CodePage.h"
#include "core/text/Escape.h"

#include <QCryptographicHash>

namespace eyecatcher::cobol {
namespace {

/// Above every real RESP value and CVDA.
constexpr int firstUnknownSymbol = 30'000;

/// The index of the first of these words in a row, or the size.
size_t findWords(Words tokens, QStringView first, QStringView second = {})
{
    for (size_t index = 0; index + 1 < tokens.size(); ++index) {
        if (tokens[index].is(first) && (second.isEmpty() || tokens[index + 1].is(second)))
            return index;
    }
    return tokens.size();
}

/// Puts numbers in place of DFHRESP(…) and DFHVALUE(…).
Tokens withSymbolValues(const Tokens& tokens, QList<Problem>& doubts)
{
    Tokens result;
    QStringList unknown;
    for (TokenCursor cursor(tokens); !cursor.atEnd();) {
        Token& token = result.emplace_back(cursor.take());
        const bool isResp = token.is(u"DFHRESP");
        if ((!isResp && !token.is(u"DFHVALUE")) || !cursor.accept(u"("))
            continue;
        const QString name = cursor.expectWord("a name").text.toUpper();
        cursor.expect(u")");
        const std::optional<Resp> resp = conditionNamed(name);
        std::optional<int> value = !isResp ? cvdaNamed(name)
                                   : resp  ? std::optional(int(*resp))
                                           : std::nullopt;
        if (!value) {
            doubts.append(
                {token.where,
                 u"%1(%2) is not known, so it stands for a number that no command gives or takes"_s.arg(
                     token.text.toUpper(), printable(name))});
            if (!unknown.contains(name))
                unknown << name;
            value = firstUnknownSymbol + int(unknown.indexOf(name));
        }
        token.text = QString::number(*value);
    }
    return result;
}

/// Of the ENVIRONMENT DIVISION only SPECIAL-NAMES and the collating sequence mean anything under CICS.
void writeEnvironment(Output& output, Words before, const Location& where)
{
    output.add(
        u"ENVIRONMENT DIVISION. CONFIGURATION SECTION. OBJECT-COMPUTER. HOST PROGRAM COLLATING SEQUENCE"_s,
        where);
    TokenCursor sequence(before.subspan(findWords(before, u"SEQUENCE")));
    const bool own = sequence.accept(u"SEQUENCE");
    sequence.accept(u"IS");
    output.add((own ? sequence.peek().text : u"EC--HOST"_s) + ". SPECIAL-NAMES. ALPHABET EC--HOST IS", where);
    // HIGH-VALUE must stay X'FF', and so last.
    ByteMap order = output.storage().toStorage;
    std::iter_swap(std::ranges::find(order, '\xFF'), order.end() - 1);
    for (const char byte : order)
        output.add(QString::number(uchar(byte) + 1), where);
    TokenCursor names(before.subspan(findWords(before, u"SPECIAL-NAMES")));
    if (names.accept(u"SPECIAL-NAMES") && names.accept(u".") && !names.peek(1).is(u"SECTION")) {
        while (names.peek().kind != Token::Kind::Period)
            output.add(names.take());
    }
    output.add({Token::Kind::Period, u"."_s, where, false});
}

/// The first two records match wire::Control and the worker's pointers.
QString ownData(size_t records)
{
    return u"DATA DIVISION. WORKING-STORAGE SECTION. 01 EC--NAME PIC X(10). LINKAGE SECTION. 01 EC--CONTROL. "
           "05 EC--NEXT PIC S9(18) COMP-5. 05 EC--MISSING PIC S9(18) COMP-5. 05 EC--RETURN-CODE PIC S9(18) "
           "COMP-5. "
           "05 EC--VALUE PIC S9(18) COMP-5 OCCURS %1. 05 EC--ADDRESS PIC 9(9) COMP-5 OCCURS %2. "
           "01 EC--POINTERS. 05 EC--POINTER POINTER OCCURS %2."_s.arg(wire::mostOperands)
               .arg(records);
}

/// Returns the tokens after the header.
Words readProcedureHeader(Words tokens, const DataDivision& data, Translation& translation)
{
    TokenCursor cursor(tokens);
    cursor.skipPast(u"DIVISION");
    while (!cursor.accept(u".") && !cursor.atEnd()) {
        if (cursor.acceptAny({u"USING", u"BY", u"REFERENCE", u"VALUE"}))
            continue;
        const Reference parameter = data.referenceAt(tokens.subspan(cursor.position()));
        if (!parameter.isRecord() || translation.records[parameter.item->record].offset >= 0)
            throw cursor.unexpected("a level 01 or 77 of the LINKAGE SECTION, or a period");
        translation.parameters.push_back(parameter.item->record);
        cursor.take();
    }
    const Words body = tokens.subspan(cursor.position());
    if (const size_t nested = findWords(body, u"PROGRAM-ID"); nested < body.size())
        throw InputError(body[nested].where,
                         "a file holds one program; put this one in a file of its own under programs/");
    return body.first(findWords(body, u"END", u"PROGRAM"));
}

void writeProcedure(Output& output, Words body, const DataDivision& data, Translation& translation,
                    const CodePage& page)
{
    const Location where = translation.statements.front().where;
    Output statements(page);
    Procedure procedure(data, translation, statements);
    procedure.translate(body);

    output.add(u"PROCEDURE DIVISION USING EC--CONTROL EC--POINTERS."_s, where);
    for (int record = 0; record < std::ssize(translation.records); ++record)
        output.add(procedure.setAddress(record), where);
    output.add(u"CONTINUE. EC--JUMP."_s, where);
    if (!procedure.labels().empty()) {
        output.add(u"GO TO"_s, where);
        output.add(procedure.labels());
        output.add(u"DEPENDING ON EC--NEXT."_s, where);
    }
    output.add(u"CONTINUE. EC--START."_s, where);
    output.add(statements);
    if (!body.empty() && body.back().kind != Token::Kind::Period)
        output.add({Token::Kind::Period, u"."_s, body.back().where, false});
}

} // namespace

Translation translate(const QString& text, const QString& file, const CopybookOptions& options)
{
    Translation translation;
    const Source source = readSource(text, file, options);
    translation.checksRanges = !source.options.join(u' ').contains("NOSSR", Qt::CaseInsensitive);
    const Tokens tokens = withSymbolValues(source.tokens, translation.doubts);
    const size_t division = findWords(tokens, u"PROCEDURE", u"DIVISION");
    const Words before = Words(tokens).first(division);
    const size_t identification = findWords(before, u"PROGRAM-ID");
    if (division == tokens.size() || identification == before.size())
        throw InputError({file, 1, 1}, "a program needs a PROGRAM-ID and a PROCEDURE DIVISION");
    const Words heading = before.first(findWords(before, u"DATA", u"DIVISION"));
    translation.initial = findWords(heading, u"INITIAL") < heading.size();
    const Location& start = tokens[division].where;
    translation.statements.push_back({start, start.file == file ? start.line : 0});

    const CodePage& page = options.ebcdic ? *options.ebcdic : CodePage::ebcdic037();
    const DataDivision data({before.begin(), before.end()}, options, translation);
    Output output(page);
    writeEnvironment(output, heading, before[identification].where);
    output.add(ownData(translation.records.size()), start);
    data.write(output);
    writeProcedure(output, readProcedureHeader(Words(tokens).subspan(division), data, translation), data,
                   translation, page);

    // Named after its content, a program's versions can all be loaded in one worker.
    translation.entry =
        "EC" + QCryptographicHash::hash(output.text(), QCryptographicHash::Sha256).toHex().left(28).toUpper();
    translation.text =
        " IDENTIFICATION DIVISION. PROGRAM-ID. " + translation.entry + '.' + output.text() + '\n';
    translation.origins = output.origins();
    return translation;
}

} // namespace eyecatcher::cobol
