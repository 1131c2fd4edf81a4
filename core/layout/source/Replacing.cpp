#include "core/layout/source/Replacing.h"

#include <algorithm>

namespace eyecatcher::cobol {
namespace {

constexpr qsizetype longestJoinedWord = 1000;

Tokens readOperand(TokenCursor& cursor)
{
    Tokens operand;
    if (const Token& open = cursor.peek(); cursor.accept(u"==")) {
        while (!cursor.accept(u"==")) {
            if (cursor.atEnd())
                throw InputError(open.where, "no == ends the text that starts here");
            operand.push_back(cursor.take());
        }
        return operand;
    }
    if (cursor.peek().kind == Token::Kind::Period)
        throw cursor.unexpected("a word, a literal or ==text==");
    // An identifier may have qualifiers and subscripts.
    do {
        if (cursor.peek().is(u"OF") || cursor.peek().is(u"IN"))
            operand.push_back(cursor.take());
        operand.push_back(cursor.take());
    } while (cursor.peek().is(u"OF") || cursor.peek().is(u"IN") ||
             (!cursor.peek().spaced && cursor.peek().kind != Token::Kind::Period));
    return operand;
}

bool sameWord(const Token& left, const Token& right)
{
    return left.kind == Token::Kind::Literal ? left.text == right.text : right.is(left.text);
}

bool appliesTo(const Replacement& replacement, std::span<const Token> rest)
{
    const Tokens& from = replacement.from;
    if (replacement.part == Replacement::Part::Whole)
        return from.size() <= rest.size() && std::ranges::equal(from, rest.first(from.size()), sameWord);
    const QString& word = rest.front().text;
    return rest.front().kind == Token::Kind::Word && (replacement.part == Replacement::Part::Leading
                                                          ? word.startsWith(from[0].text, Qt::CaseInsensitive)
                                                          : word.endsWith(from[0].text, Qt::CaseInsensitive));
}

Tokens substitute(const Replacement& replacement, const Token& old)
{
    if (replacement.part == Replacement::Part::Whole)
        return replacement.to;
    const QString part = replacement.to.empty() ? QString() : replacement.to[0].text;
    const qsizetype cut = replacement.from[0].text.size();
    const QString word = replacement.part == Replacement::Part::Leading ? part + old.text.mid(cut)
                                                                        : old.text.chopped(cut) + part;
    return word.isEmpty() ? Tokens() : Tokens{{Token::Kind::Word, word}};
}

} // namespace

InputError tooManyTokens(const Location& where)
{
    return {where,
            QStringLiteral("with its copybooks, the source passes the limit of %1 words").arg(mostTokens)};
}

std::vector<Replacement> readReplacements(TokenCursor& cursor)
{
    std::vector<Replacement> replacements;
    do {
        const Location where = cursor.peek().where;
        Replacement& next = replacements.emplace_back();
        if (cursor.peek(1).is(u"==") && cursor.accept(u"LEADING"))
            next.part = Replacement::Part::Leading;
        else if (cursor.peek(1).is(u"==") && cursor.accept(u"TRAILING"))
            next.part = Replacement::Part::Trailing;
        next.from = readOperand(cursor);
        cursor.expect(u"BY");
        next.to = readOperand(cursor);
        if (next.from.empty())
            throw InputError(where, "the text to be replaced is empty");
        if (next.part != Replacement::Part::Whole && (next.from.size() > 1 || next.to.size() > 1))
            throw InputError(where, "LEADING and TRAILING replace a part of one word by one word");
    } while (cursor.peek().kind != Token::Kind::Period);
    return replacements;
}

void appendReplaced(std::span<const Token> tokens, const std::vector<Replacement>& replacements,
                    Tokens& result)
{
    // True while the blank before some replaced text has not been given to a token.
    bool blankPending = true;
    const auto append = [&](Token token) {
        token.spaced = std::exchange(blankPending, false) || token.spaced;
        if (result.size() >= mostTokens)
            throw tooManyTokens(token.where);
        if (token.spaced || token.kind != Token::Kind::Word || result.back().kind != Token::Kind::Word)
            result.push_back(std::move(token));
        else if (result.back().text.size() + token.text.size() <= longestJoinedWord)
            result.back().text += token.text;
        else
            throw InputError(token.where, "replacing makes this word too long to be COBOL");
    };
    while (!tokens.empty()) {
        const Token& old = tokens.front();
        const auto found = std::ranges::find_if(
            replacements, [&](const Replacement& each) { return appliesTo(each, tokens); });
        if (found == replacements.end()) {
            append(old);
            tokens = tokens.subspan(1);
            continue;
        }
        blankPending = blankPending || old.spaced;
        bool first = true;
        for (const Token& token : substitute(*found, old))
            append({token.kind, token.text, old.where, !std::exchange(first, false) && token.spaced});
        tokens = tokens.subspan(found->from.size());
    }
}

Tokens applyReplaceStatements(const Tokens& tokens)
{
    Tokens result;
    std::vector<Replacement> active;
    TokenCursor cursor(tokens);
    size_t start = 0;
    const auto flush = [&] {
        appendReplaced(std::span(tokens).subspan(start, cursor.position() - start), active, result);
    };
    while (!cursor.atEnd()) {
        const Token& next = cursor.peek(1);
        // REPLACE is also an option of some CICS commands.
        if (!cursor.peek().is(u"REPLACE") ||
            !(next.is(u"==") || next.is(u"OFF") || next.is(u"LEADING") || next.is(u"TRAILING"))) {
            cursor.take();
            continue;
        }
        flush();
        cursor.take();
        active = cursor.accept(u"OFF") ? std::vector<Replacement>() : readReplacements(cursor);
        cursor.expect(u".");
        start = cursor.position();
    }
    flush();
    return result;
}

} // namespace eyecatcher::cobol
