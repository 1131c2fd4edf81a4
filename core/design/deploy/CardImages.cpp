#include "core/design/deploy/CardImages.h"

#include "core/layout/source/AsWritten.h"
#include "core/layout/source/LineStart.h"
#include "core/layout/source/Margins.h"
#include "core/text/CodePage.h"
#include "core/text/Wrap.h"

#include <QRegularExpression>

namespace eyecatcher {
namespace {

// As indexes into a line.
constexpr qsizetype cardIndicator = 6;
constexpr qsizetype cardAreaA = 7;
constexpr qsizetype cardAreaB = 11;
constexpr qsizetype cardMargin = 72;
constexpr qsizetype cardWidth = 80;

bool isControlCharacter(QChar character)
{
    return character.category() == QChar::Other_Control;
}

/// Lays the lines of one file on cards.
class CardPunch {
public:
    CardPunch(const QString& text, const QString& file) : m_lines(text.split(u'\n'))
    {
        cobol::Faults faults;
        for (const cobol::CodeLine& line : cobol::codeLines(text, file, faults))
            m_code.insert(line.line, line);
        for (const cobol::LogicalLine& line : cobol::logicalLines(text, file, faults)) {
            m_statements.insert(line.pieces.front().line, line);
            for (const cobol::LogicalLine::Piece& piece : line.pieces)
                m_starts.insert(piece.line, line.pieces.front().line);
        }
        if (m_lines.last().isEmpty())
            m_lines.removeLast();
    }

    /// With `keepsCode`, code that lies within the margins is left where it is.
    QString punch(bool keepsCode)
    {
        m_cards.clear();
        m_origins.clear();
        for (m_number = 1; m_number <= m_lines.size(); ++m_number) {
            const QString& line = m_lines[m_number - 1];
            const auto statement = m_statements.constFind(m_starts.value(m_number));
            if (statement == m_statements.cend()) {
                addRemark(line);
            } else if (keepsCode && std::ranges::all_of(statement->pieces, [this](const auto& piece) {
                           return liesWithinMargins(piece.line);
                       })) {
                addAsItIs(line);
            } else {
                addFloatingComment(*statement);
                if (statement.key() == m_number)
                    addStatement(*statement);
            }
        }
        return m_cards.join(u'\n') + u'\n';
    }

    /// The line of the file that a card came from.
    int originOf(int card) const { return m_origins.value(card - 1, 1); }

private:
    void add(QString card)
    {
        while (card.endsWith(u' '))
            card.chop(1);
        m_cards << card;
        m_origins << m_number;
    }

    void addAsItIs(const QString& line)
    {
        QString card = line.left(cardWidth);
        std::ranges::replace_if(card, isControlCharacter, u' ');
        add(card);
    }

    bool liesWithinMargins(int number) const
    {
        const cobol::CodeLine code = m_code.value(number);
        const QStringView words = code.text.trimmed();
        const qsizetype start = code.column - 1 + (words.data() - code.text.data());
        return start >= cardAreaA && start + words.size() <= cardMargin &&
               !m_lines[number - 1].left(cardMargin).contains(u'\t');
    }

    void addComment(QString prose)
    {
        std::ranges::replace_if(prose, isControlCharacter, u' ');
        for (const QString& line : wrapped(prose, cardMargin - cardAreaA - 1))
            add("      * " + line);
    }

    /// A line with no code: a comment, an empty line, or a directive for the listing or the format.
    void addRemark(const QString& line)
    {
        static const QRegularExpression fits(
            uR"(\A([^\t]{6}[*/][^\t]{0,73}|[\d ]{0,6}|\d{6} {66}[^\t]{0,8})\s*\z)"_s);
        static const QRegularExpression marker(uR"(\A(\d{6})?\s*(\*>?)?)"_s);
        if (line.contains(fits) || (m_code.contains(m_number) && liesWithinMargins(m_number)))
            addAsItIs(line);
        else
            addComment(QString(line).remove(marker));
    }

    void addFloatingComment(const cobol::LogicalLine& statement)
    {
        const QStringView code = m_code.value(m_number).text;
        // One that the statement has too is inside a literal.
        for (qsizetype at = code.indexOf(u"*>"); at >= 0; at = code.indexOf(u"*>", at + 1)) {
            if (!statement.text.contains(code.mid(at, 12).trimmed())) {
                addComment(code.mid(at + 2).toString());
                return;
            }
        }
    }

    void addStatement(const cobol::LogicalLine& statement)
    {
        static const QRegularExpression word(uR"((?:[^\s'"]|'[^']*'?|"[^"]*"?)+)"_s);
        static const QRegularExpression header(
            uR"((?i)\A(0?1|77|FD|SD)(\s|\z)|\A[\w-]+\s+(SECTION|DIVISION)\b)"_s);
        const QString left = statement.debugging ? u"      D"_s : QString(cardAreaA, u' ');
        const bool isDirective = statement.kind == cobol::LogicalLine::Kind::Directive;
        const QString text = isDirective ? QString(">>" + statement.text) : statement.text;
        const qsizetype depth = std::clamp(cobol::firstWord(text).toInt() / 5 - 1, 0, 3);
        QString card = left.leftJustified(text.contains(header) ? cardAreaA : cardAreaB + 4 * depth);
        for (const QRegularExpressionMatch& match : word.globalMatch(text)) {
            QString rest = match.captured();
            if (!card.endsWith(u' ') && card.size() > cardAreaA) {
                if (card.size() + 1 + rest.size() > cardMargin)
                    add(std::exchange(card, left.leftJustified(cardAreaB)));
                else
                    card += u' ';
            }
            while (card.size() + rest.size() > cardMargin)
                rest = continued(card, rest);
            card += rest;
        }
        add(card);
    }

    /// Fills the card with the start of a word, begins the next, and returns what goes on that.
    QString continued(QString& card, const QString& word)
    {
        // A cut beside a quote could be read in two ways, so the word moves right until it is clear of any.
        qsizetype room = cardMargin - card.size();
        const auto isQuote = [](QChar c) { return c == u'\'' || c == u'"'; };
        while (room > 8 && (isQuote(word[room - 1]) || isQuote(word[room])))
            --room;
        QChar open;
        for (const QChar character : word.first(room)) {
            if (open.isNull() ? isQuote(character) : character == open)
                open = open.isNull() ? character : QChar();
        }
        add(card.leftJustified(cardMargin - room) + word.first(room));
        card = QString(cardAreaB, u' ').replace(cardIndicator, 1, u'-');
        return open.isNull() ? word.sliced(room) : QString(open + word.sliced(room));
    }

    QStringList m_lines;
    // By the number of a line: its code, the statement that it starts, and the line that its statement starts
    // on.
    QHash<int, cobol::CodeLine> m_code;
    QHash<int, cobol::LogicalLine> m_statements;
    QHash<int, int> m_starts;
    int m_number = 0;
    QStringList m_cards;
    QList<int> m_origins;
};

/// Where the cards would first be read otherwise than the file.
std::optional<Location> firstMisreading(const cobol::Tokens& words, const QString& cards, const QString& file,
                                        const CardPunch& punch)
{
    // The compiler sees nothing of the sequence area or past the margin, and does not guess at the format.
    QString seen = u"       >>SOURCE FORMAT FIXED"_s;
    for (const QString& card : cards.split(u'\n'))
        seen += "\n      " + card.mid(cardIndicator, cardMargin - cardIndicator);
    const cobol::Tokens punched = cobol::writtenTokens(seen, file);
    const auto [own, other] =
        std::ranges::mismatch(words, punched, {}, &cobol::Token::text, &cobol::Token::text);
    if (own != words.end())
        return own->where;
    if (other != punched.end())
        return Location{file, punch.originOf(other->where.line - 1)};
    return {};
}

void checkCharacters(const cobol::Tokens& words, const CodePage& page, QList<Problem>& warnings)
{
    bool warned = false;
    for (const cobol::Token& word : words) {
        if (std::ranges::any_of(word.text, isControlCharacter)) {
            throw InputError(word.where, "a member cannot hold the tab or control character in this literal; "
                                         "write it in hexadecimal");
        }
        if (page.encodeChecked(word.text).lostAt >= 0) {
            throw InputError(word.where, u"%1 lacks a character of this word, so no member can hold it; "
                                         "write a literal in hexadecimal"_s.arg(page.title()));
        }
        const bool isAscii = std::ranges::all_of(word.text, [](QChar c) { return c.unicode() < 128; });
        if (!isAscii && !std::exchange(warned, true)) {
            warnings << Problem{word.where, u"this is not ASCII, so the upload must convert the file from "
                                            "UTF-8 to %1"_s.arg(page.title())};
        }
    }
}

} // namespace

QString asCardImages(const QString& text, const QString& file, const CodePage& page, QList<Problem>& warnings)
{
    const cobol::Tokens words = cobol::writtenTokens(text, file);
    checkCharacters(words, page, warnings);
    CardPunch punch(text, file);
    std::optional<Location> misread;
    for (const bool keepsCode : {true, false}) {
        QString cards = punch.punch(keepsCode);
        // Only comments can still have such characters.
        std::ranges::replace_if(
            cards, [&page](QChar c) { return c != u'\n' && page.character(page.byteOf(c)) != c; }, u'?');
        misread = firstMisreading(words, cards, file, punch);
        if (!misread)
            return cards;
    }
    throw InputError(*misread,
                     "this cannot be put in fixed format as it is; write it within columns 8 to 72");
}

bool canNameMember(const QString& name)
{
    static const QRegularExpression member(uR"(\A[A-Z@#$][A-Z0-9@#$]{0,7}\z)"_s);
    return name.contains(member);
}

} // namespace eyecatcher
