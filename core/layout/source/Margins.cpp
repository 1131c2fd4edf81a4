#include "core/layout/source/Margins.h"

#include "core/text/Escape.h"

#include <QRegularExpression>

#include <algorithm>

namespace eyecatcher::cobol {
namespace {

constexpr int indicatorColumn = 7;
constexpr int lastCodeColumn = 72;
constexpr int tagLength = 8;
constexpr int tabWidth = 8;

QRegularExpression anyCase(const char* pattern)
{
    return QRegularExpression(pattern, QRegularExpression::CaseInsensitiveOption);
}

bool matches(const QRegularExpression& pattern, QStringView text)
{
    return pattern.match(text).hasMatch();
}

/// A line cut at the columns of fixed format.
struct Card {
    QStringView whole;
    QStringView sequence;
    QChar indicator = u' ';
    /// Indexes into `whole`: of column 8, and just past column 72.
    qsizetype codeStart = 0;
    qsizetype codeEnd = 0;
    int width = 0;

    explicit Card(QStringView line)
    {
        while (!line.isEmpty() && line.back().isSpace())
            line.chop(1);
        whole = line;
        for (qsizetype index = 0; index < line.size(); ++index) {
            const int column = width + 1;
            width += line[index] == u'\t' ? tabWidth - width % tabWidth : 1;
            if (column < indicatorColumn)
                sequence = line.first(index + 1);
            if (column == indicatorColumn && !line[index].isSpace())
                indicator = line[index];
            if (column <= indicatorColumn)
                codeStart = index + 1;
            if (column <= lastCodeColumn)
                codeEnd = index + 1;
        }
    }

    QStringView code() const { return whole.sliced(codeStart, codeEnd - codeStart); }
    bool hasIndicator() const { return QStringView(u" *-/Dd").contains(indicator); }
    bool isNumbered() const
    {
        return sequence.size() == indicatorColumn - 1 &&
               std::ranges::all_of(sequence, [](QChar c) { return c.isDigit(); });
    }
    bool isStarred() const { return sequence.trimmed().startsWith(u'*'); }
};

bool startsEntry(QStringView text)
{
    static const QRegularExpression entry = anyCase(R"(^\s*(\d\d?\s+[\w:('"#@$]|(COPY|EXEC|REPLACE)\s))");
    return matches(entry, text);
}

bool hasClause(QStringView text)
{
    static const QRegularExpression clause =
        anyCase(R"((^|\s)(PIC|PICTURE|COMP(UTATIONAL)?(-\d)?|BINARY|PACKED-DECIMAL|USAGE|OCCURS|REDEFINES|)"
                R"(VALUES?|SYNC|SIGN|LEADING|TRAILING|SEPARATE|DEPENDING|POINTER|NATIONAL)(\s|\.|$))");
    return matches(clause, text);
}

bool isOptionCard(QStringView text)
{
    static const QRegularExpression card = anyCase(R"(^\s*(CBL|PROCESS)\s)");
    return matches(card, text);
}

/// A D in column 7 may instead be the first letter of code that has slipped there.
bool isDebuggingLine(const Card& card)
{
    static const QRegularExpression restOfWord = anyCase(R"(^(ATA|EPENDING|ESCENDING|ISPLAY)\b)");
    return card.indicator.toUpper() == u'D' && !matches(restOfWord, card.code());
}

enum class Format { Unknown, Fixed, Free };

/// What columns 1 to 7 of one line say about the format.
Format evidenceOf(const Card& card)
{
    if (card.sequence.trimmed().isEmpty() || card.isStarred() || isOptionCard(card.whole))
        return Format::Unknown;
    if (card.isNumbered() || (card.indicator == u' ' && startsEntry(card.code())))
        return Format::Fixed;
    const bool starComment = card.indicator == u'*' && !card.code().startsWith(u'>');
    if (!card.hasIndicator() || (startsEntry(card.whole.left(card.codeStart + 1)) && !starComment))
        return Format::Free;
    return card.indicator == u'*' ? Format::Fixed : Format::Unknown;
}

Format directiveOf(const Card& card)
{
    static const QRegularExpression directive = anyCase(
        R"(^.{0,6}?\s*(?:>>\s*SOURCE|\$\s*SET\s+SOURCE)\s*(?:FORMAT)?\s*(?:IS)?[\s"'(]*(FIXED|FREE)\b)");
    const QString format = directive.match(card.whole).captured(1).toUpper();
    return format.isEmpty() ? Format::Unknown : format == u"FREE" ? Format::Free : Format::Fixed;
}

/// Whether what lies past column 72 is code, pushed there by tabs or by an editor, and not a tag. Taking a
/// tag for code ends in an error, while the reverse could lose a clause unnoticed, so doubt favours code.
bool runsPastMargin(const Card& card)
{
    static const QRegularExpression solidTag(R"(^\w{8}(\s|$))");
    QStringView tail = card.whole.sliced(card.codeEnd);
    if (const qsizetype comment = tail.indexOf(u"*>"); comment >= 0)
        tail.truncate(comment);
    if (tail.trimmed().isEmpty())
        return false;
    const bool closes = tail.trimmed().endsWith(u'.');
    if (card.code().trimmed().endsWith(u'.'))
        return closes && (hasClause(tail) || (card.code().endsWith(u'.') && !tail.front().isSpace()));
    if (closes || hasClause(tail))
        return true;
    if (matches(solidTag, tail))
        return false;
    const bool splitsWord =
        !card.code().isEmpty() && !card.code().back().isSpace() && !tail.front().isSpace();
    return splitsWord || card.width > lastCodeColumn + tagLength;
}

class MarginReader {
public:
    MarginReader(QStringView text, const QString& file) : m_file(file)
    {
        for (const QStringView line : text.tokenize(u'\n'))
            m_cards.emplace_back(line);
        int freeLead = 0;
        for (const Card& card : m_cards) {
            if (directiveOf(card) != Format::Unknown)
                break;
            const Format evidence = evidenceOf(card);
            freeLead += int(evidence == Format::Free) - int(evidence == Format::Fixed);
            if (card.isStarred() && card.indicator != u'*' && !startsEntry(card.code()) &&
                !hasClause(card.code()) &&
                std::ranges::any_of(card.code(), [](QChar c) { return c.isLetter(); }))
                m_starsAreComments = true;
        }
        m_format = freeLead > 0 ? Format::Free : Format::Fixed;
    }

    std::vector<CodeLine> read()
    {
        for (int index = 0; index < std::ssize(m_cards); ++index) {
            const Card& card = m_cards[index];
            if (const Format format = directiveOf(card); format != Format::Unknown)
                m_format = format;
            else if (m_format == Format::Free || (m_lines.empty() && isOptionCard(card.whole)))
                readFree(card, index + 1);
            else
                readFixed(card, index + 1);
        }
        return std::move(m_lines);
    }

private:
    void readFree(const Card& card, int line)
    {
        const QStringView code = card.whole.trimmed();
        const qsizetype indent = card.whole.size() - code.size();
        const bool inMargin = indent < indicatorColumn;
        const QStringView rest = code.mid(1).trimmed();
        if (inMargin && (code.startsWith(u'/') || code.startsWith(u'*')))
            return;
        if (code.startsWith(u'-') && (rest.startsWith(u'\'') || rest.startsWith(u'"') ||
                                      (inMargin && code.size() > 1 && code[1].isSpace() && !m_inProcedure)))
            add({card.whole.sliced(indent + 1), line, int(indent) + 2, true});
        else
            add({card.whole, line, 1});
    }

    void readFixed(const Card& card, int line)
    {
        if (QStringView(u"*/").contains(card.indicator) && evidenceOf(card) != Format::Free)
            return;
        if (card.isStarred() && (m_starsAreComments || !card.hasIndicator()))
            return;
        const bool shifted = !card.hasIndicator() && card.indicator.isLetterOrNumber();
        if (evidenceOf(card) == Format::Free || (!card.hasIndicator() && !shifted)) {
            throw InputError(
                {m_file, line, int(std::min<qsizetype>(indicatorColumn, card.whole.size()))},
                QStringLiteral("this file is in fixed format, but \"%1\" lies in columns 1 to 7; "
                               "start the code in column 8 or later")
                    .arg(printable(card.whole.first(card.codeStart).trimmed())));
        }
        if (isDebuggingLine(card))
            return;
        const bool continues = card.indicator == u'-';
        if (continues && !m_lines.empty()) {
            // A continued line ends at the margin, whatever follows there.
            CodeLine& previous = m_lines.back();
            previous.text = previous.text.left(m_cards[previous.line - 1].codeEnd - (previous.column - 1));
        }
        const qsizetype start = card.codeStart - int(card.indicator != u' ' && !continues);
        const qsizetype end = runsPastMargin(card) ? card.whole.size() : card.codeEnd;
        add({card.whole.sliced(start, end - start), line, int(start) + 1, continues,
             std::max(lastCodeColumn - card.width, 0)});
    }

    void add(const CodeLine& line)
    {
        static const QRegularExpression procedure = anyCase(R"(^\s*PROCEDURE\s+DIVISION\b)");
        static const QRegularExpression picturePending = anyCase(R"(\bPIC(TURE)?(\s+IS)?\s*$)");
        const QStringView code = line.text.trimmed();
        if (code.isEmpty() || code.startsWith(u"*>"))
            return;
        // Among declarations, an asterisk that has slipped out of column 7 can only start a comment.
        if (code.startsWith(u'*') && !m_inProcedure && !line.continues &&
            (m_lines.empty() || !matches(picturePending, m_lines.back().text)) && followsWholeEntry())
            return;
        m_inProcedure = m_inProcedure || matches(procedure, code);
        m_lines.push_back(line);
    }

    /// A copybook of statements has no division header, and may break a line before a multiplication.
    bool followsWholeEntry() const
    {
        return m_lines.empty() || m_lines.back().text.trimmed().endsWith(u'.') ||
               startsEntry(m_lines.back().text);
    }

    const QString& m_file;
    std::vector<Card> m_cards;
    std::vector<CodeLine> m_lines;
    Format m_format = Format::Fixed;
    /// Some line has prose after an asterisk in columns 1 to 6, so such asterisks are not tags.
    bool m_starsAreComments = false;
    bool m_inProcedure = false;
};

} // namespace

std::vector<CodeLine> codeLines(QStringView text, const QString& file)
{
    return MarginReader(text, file).read();
}

} // namespace eyecatcher::cobol
