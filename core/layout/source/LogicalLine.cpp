#include "core/layout/source/LogicalLine.h"

#include "core/layout/source/Margins.h"

#include <QRegularExpression>

#include <algorithm>

namespace eyecatcher::cobol {
namespace {

/// Cuts off a `*>` comment. `quote` is that of the literal that is open, or null, before and after.
QStringView withoutComment(QStringView code, QChar& quote)
{
    for (qsizetype index = 0; index < code.size(); ++index) {
        if (!quote.isNull())
            quote = code[index] == quote ? QChar() : quote;
        else if (code[index] == u'\'' || code[index] == u'"')
            quote = code[index];
        else if (code.sliced(index).startsWith(u"*>"))
            return code.first(index);
    }
    return code;
}

void joinContinuation(LogicalLine& line, const CodeLine& previous, const CodeLine& next, QChar& quote,
                      const QString& file)
{
    qsizetype start = next.text.trimmed().data() - next.text.data();
    const QChar first = next.text[start];
    if (!quote.isNull()) {
        if (first != quote) {
            throw InputError({file, next.line, next.column + int(start)},
                             QStringLiteral("a continued literal must go on with %1").arg(quote));
        }
        line.text += QString(previous.blanksToMargin, u' ');
        ++start;
    } else {
        while (!line.text.isEmpty() && line.text.back().isSpace())
            line.text.chop(1);
        // A doubled quote may be split at the margin. A single one starts a literal of its own.
        if ((first == u'\'' || first == u'"') && line.text.endsWith(first)) {
            if (previous.blanksToMargin == 0 && next.text.mid(start + 1).startsWith(first))
                ++start;
            else
                line.text += u' ';
        }
    }
    line.pieces.push_back({int(line.text.size()), next.line, next.column + int(start)});
    line.text += withoutComment(next.text.sliced(start), quote);
}

} // namespace

Location LogicalLine::locate(qsizetype index, const QString& file) const
{
    const Piece& piece = *std::prev(std::ranges::upper_bound(pieces, index, {}, &Piece::index));
    return {file, piece.line, piece.column + int(index) - piece.index};
}

LogicalLines logicalLines(QStringView text, const QString& file)
{
    constexpr auto caseless = QRegularExpression::CaseInsensitiveOption;
    static const QRegularExpression card(R"(^\s*(?:CBL|PROCESS)\s+(.*))", caseless);
    static const QRegularExpression listing(R"(^\s*(EJECT|SKIP[123]|TITLE\s+('.*'|".*"))\s*\.?\s*$)",
                                            caseless);
    static const QRegularExpression proseStart(
        R"(^\s*(AUTHOR|INSTALLATION|DATE-WRITTEN|DATE-COMPILED|SECURITY|REMARKS)\s*\.)", caseless);
    static const QRegularExpression identification(R"(^\s*(ID(ENTIFICATION)?\s+DIVISION|PROGRAM-ID)\b)",
                                                   caseless);
    static const QRegularExpression division(R"(^\s*(ENVIRONMENT|DATA|PROCEDURE)\s+DIVISION\b)", caseless);

    LogicalLines result;
    bool identifying = false;
    bool inProse = false;
    QChar quote;
    CodeLine previous;
    for (const CodeLine& code : codeLines(text, file)) {
        if (const QRegularExpressionMatch match =
                result.lines.empty() ? card.match(code.text) : QRegularExpressionMatch();
            match.hasMatch()) {
            result.options << match.captured(1).trimmed();
            continue;
        }
        identifying =
            identifying ? !division.match(code.text).hasMatch() : identification.match(code.text).hasMatch();
        inProse = identifying && (inProse || proseStart.match(code.text).hasMatch());
        if (inProse || listing.match(code.text).hasMatch())
            continue;
        if (!code.continues) {
            quote = QChar();
            result.lines.push_back(
                {withoutComment(code.text, quote).toString(), {{0, code.line, code.column}}});
        } else if (result.lines.empty()) {
            throw InputError({file, code.line, code.column - 1}, "this hyphen has no line to continue");
        } else {
            joinContinuation(result.lines.back(), previous, code, quote, file);
        }
        previous = code;
    }
    return result;
}

} // namespace eyecatcher::cobol
