#pragma once

#include "core/layout/source/Token.h"

namespace eyecatcher::cobol {

/// Of a source with all its copybooks.
constexpr size_t mostTokens = 1'000'000;

/// The error for a source that passes `mostTokens` at this place.
InputError tooManyTokens(const Location& where);

/// One `A BY B` of COPY REPLACING or REPLACE.
struct Replacement {
    enum class Part { Whole, Leading, Trailing };
    Part part = Part::Whole;
    Tokens from;
    Tokens to;
};

/// Reads pairs up to the period, which it leaves.
std::vector<Replacement> readReplacements(TokenCursor& cursor);

/// Appends `tokens` to `result` with the replacements made. New text takes the place of the old in messages,
/// and joins the words that it touches, which is how `:TAG:-NAME` becomes one name.
void appendReplaced(std::span<const Token> tokens, const std::vector<Replacement>& replacements,
                    Tokens& result);

/// Carries out the REPLACE statements and removes them.
Tokens applyReplaceStatements(const Tokens& tokens);

} // namespace eyecatcher::cobol
