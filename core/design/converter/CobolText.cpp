#include "core/design/converter/CobolText.h"

#include "core/cobol/syntax/Words.h"
#include "core/text/CodePage.h"
#include "core/text/Escape.h"
#include "core/text/InputError.h"
#include "core/text/Wrap.h"

#include <QRegularExpression>

namespace eyecatcher::generated {
namespace {

constexpr int lastColumn = 72;
constexpr int areaA = 8;
constexpr int areaB = 12;
constexpr int levelIndent = 4;
constexpr int deepestIndent = 6;
constexpr int longestName = 30;
/// With its quotes. It leaves room for a period at any depth but the deepest, where a line moves left.
constexpr int longestLiteral = 52;
constexpr int longestPiece = 36;

bool isPlainByte(char byte)
{
    return invariantCharacters().contains(CodePage::ebcdic037().character(byte));
}

QString textLiteral(QByteArrayView bytes)
{
    return u'\'' + CodePage::ebcdic037().decode(bytes).replace(u'\'', u"''"_s) + u'\'';
}

QString literalOf(QByteArrayView bytes)
{
    return std::ranges::all_of(bytes, isPlainByte) ? textLiteral(bytes) : hexLiteral(bytes);
}

/// Words, with literals and short parentheses whole.
QStringList wordsOf(const QString& text)
{
    static const QRegularExpression word(uR"((?:'[^']*'|[^\s'])+(?: \([\w -]{1,14}\)\.?(?=\s|$))?)"_s);
    QStringList words;
    for (const QRegularExpressionMatch& match : word.globalMatch(text))
        words << match.captured();
    return words;
}

} // namespace

QStringView invariantCharacters()
{
    return u" ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+<=>%&*\"'(),_-./:;?";
}

QByteArray workText(const QByteArray& utf8)
{
    return CodePage::ebcdic037().encode(QString::fromLatin1(utf8));
}

QString hexLiteral(QByteArrayView bytes)
{
    return "X'" + toHex(bytes) + u'\'';
}

QString commentLines(const QString& text, int indent)
{
    QString plain = text.simplified().replace(u'[', u'(').replace(u']', u')');
    plain.replace(u'{', u'<').replace(u'}', u'>').replace("!=", "<>");
    for (QChar& character : plain)
        character = invariantCharacters().contains(character) ? character : u'?';
    const QString start = "      * " + QString(indent, u' ');
    const QStringList lines = wrapped(plain, lastColumn - start.size());
    return (lines.isEmpty() ? u"      *"_s : start + lines.join(u'\n' + start)) + u'\n';
}

QString codeLines(const QString& text, int column)
{
    // These read better at the start of a line than at the end of one.
    static const QStringList leading{"TO",  "INTO",      "UNTIL", "OF", "VALUE",
                                     "PIC", "DELIMITED", "WITH",  "OR", "AND"};
    const QStringList words = wordsOf(text);
    QString lines;
    QString line;
    for (qsizetype index = 0; index < words.size(); ++index) {
        const QString& word = words[index];
        const qsizetype follower = leading.contains(word) ? words.value(index + 1).size() + 1 : 0;
        if (!line.isEmpty() && line.size() + 1 + word.size() + follower <= lastColumn) {
            // A level number has two blanks after it.
            line += (index == 1 && words[0].size() == 2 && words[0][0].isDigit() ? "  " : " ") + word;
            continue;
        }
        const int indent = column - 1 + (line.isEmpty() ? 0 : levelIndent);
        lines += line.isEmpty() ? line : line + u'\n';
        line = QString(std::min<qsizetype>(indent, lastColumn - word.size()), u' ') + word;
    }
    return lines + line + u'\n';
}

QString entryLines(const QString& entry, int depth)
{
    return codeLines(entry + u'.', areaA + levelIndent * std::min(depth, deepestIndent));
}

void Paragraph::comment(const QString& text)
{
    m_lines.append({text, m_depth, true});
}

Paragraph& Paragraph::say(const QString& statement)
{
    m_lines.append({statement, m_depth});
    return *this;
}

Paragraph& Paragraph::open(const QString& statement)
{
    say(statement);
    m_open.append({statement.section(u' ', 0, 0), m_depth++});
    return *this;
}

Paragraph& Paragraph::branch(const QString& words)
{
    m_depth = m_open.back().depth + int(words != u"ELSE");
    say(words);
    ++m_depth;
    return *this;
}

Paragraph& Paragraph::close()
{
    const Open opened = m_open.takeLast();
    if (m_lines.back().depth == opened.depth && m_lines.back().text.startsWith(opened.verb))
        say(u"CONTINUE"_s);
    m_depth = opened.depth;
    return say("END-" + opened.verb);
}

QString Paragraph::text() const
{
    QList<Line> lines = m_lines;
    if (lines.isEmpty() || lines.back().isComment)
        lines.append({u"CONTINUE"_s});
    lines.back().text += u'.';
    QString text =
        (m_purpose.isEmpty() ? QString() : commentLines(m_purpose)) + codeLines(m_name + u'.', areaA);
    for (const Line& line : std::as_const(lines)) {
        const int indent = levelIndent * std::min(line.depth, deepestIndent);
        text += line.isComment ? commentLines(line.text, indent + 3) : codeLines(line.text, areaB + indent);
    }
    return text;
}

QString Source::newName(const QString& wanted)
{
    static const QRegularExpression others(u"[^A-Z0-9]+"_s);
    static const QRegularExpression ends(u"^-|-$"_s);
    const QString stem = wanted.toUpper().replace(others, u"-"_s);
    QString name;
    for (int number = 1; name.isEmpty() || m_names.contains(name) || cobol::isReserved(name); ++number) {
        const QString suffix = number == 1 ? QString() : u"-%1"_s.arg(number);
        name = stem.left(longestName - suffix.size()).remove(ends) + suffix;
    }
    m_names << name;
    return name;
}

Paragraph& Source::paragraph(Chapter chapter, const QString& wanted, const QString& purpose)
{
    return m_paragraphs.emplace_back(chapter, Paragraph(newName(wanted), purpose)).second;
}

void Source::declare(const QString& entry, int depth)
{
    m_storage += entryLines(entry, depth);
}

void Source::remark(const QString& comment)
{
    m_storage += commentLines(comment);
}

void Source::declareBytes(const QByteArray& bytes, qsizetype length)
{
    for (QByteArrayView rest = bytes; !rest.isEmpty();) {
        const bool plain = isPlainByte(rest.front());
        qsizetype size = 1;
        while (size < rest.size() && isPlainByte(rest[size]) == plain &&
               literalOf(rest.first(size + 1)).size() <= longestPiece)
            ++size;
        const qsizetype blanks =
            size == rest.size() && plain ? std::max<qsizetype>(length - bytes.size(), 0) : 0;
        declare(u"05 PIC X(%1) VALUE "_s.arg(size + blanks) + literalOf(rest.first(size)), 1);
        length -= blanks;
        rest = rest.sliced(size);
    }
    if (length > bytes.size())
        declare(u"05 PIC X(%1) VALUE SPACES"_s.arg(length - bytes.size()), 1);
}

QString Source::constant(const QByteArray& bytes, const QString& wanted)
{
    QString& name = m_constants[bytes];
    if (name.isEmpty()) {
        name = newName(wanted + u"-%1"_s.arg(m_constants.size()));
        declare("01 " + name);
        declareBytes(bytes);
    }
    return name;
}

QString Source::operand(const QByteArray& bytes)
{
    if (bytes.isEmpty())
        return u"SPACES"_s;
    // A constant shows the letters in text that has a few other characters.
    const bool readable =
        std::ranges::count_if(bytes, isPlainByte) > 3 && !std::ranges::all_of(bytes, isPlainByte);
    const QString literal = literalOf(bytes);
    return literal.size() <= longestLiteral && !readable ? literal : constant(bytes);
}

void requireWord(const QByteArray& utf8)
{
    constexpr int longestWord = 250;
    if (utf8.size() > longestWord || utf8.endsWith(' ')) {
        throw ValueError(
            u"\"%1\" ends in a blank or has more than %2 bytes, which a name in a converter cannot"_s.arg(
                printable(QString::fromUtf8(utf8)), QString::number(longestWord)));
    }
}

QString Source::word(const QByteArray& utf8)
{
    requireWord(utf8);
    return operand(workText(utf8));
}

QString Source::procedures() const
{
    QStringList paragraphs;
    for (const Chapter chapter :
         {Chapter::Main, Chapter::Decode, Chapter::Encode, Chapter::Conditions, Chapter::Fields}) {
        for (const auto& [own, paragraph] : m_paragraphs) {
            if (own == chapter)
                paragraphs << paragraph.text();
        }
    }
    return paragraphs.join(u'\n');
}

} // namespace eyecatcher::generated
