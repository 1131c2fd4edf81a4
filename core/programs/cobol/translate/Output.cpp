#include "core/programs/cobol/translate/Output.h"

#include "core/text/CodePage.h"

namespace eyecatcher::cobol {
namespace {

/// GnuCOBOL cuts lines at 512 bytes.
constexpr qsizetype longestLine = 200;
constexpr qsizetype longestPiece = 100;

} // namespace

void Output::append(const QByteArray& text, const Location& where, bool spaced)
{
    const bool moved =
        m_origins.empty() || where.line != m_origins.back().line || where.file != m_origins.back().file;
    // At the start of a line these would begin a directive.
    const bool sticks = !m_origins.empty() && (!spaced || text.startsWith('$') || text.startsWith('>'));
    if (!sticks && (moved || m_text.size() - m_lineStart + text.size() > longestLine)) {
        if (!m_origins.empty())
            m_text += '\n';
        m_lineStart = m_text.size();
        m_origins.push_back(where);
    }
    if (spaced)
        m_text += ' ';
    m_text += text;
}

QByteArray Output::bytesOf(const Token& literal) const
{
    if (literal.prefix() == u"X")
        return QByteArray::fromHex(literal.content().toLatin1());
    Encoded encoded = m_page.encodeChecked(literal.content());
    if (encoded.lostAt >= 0) {
        throw InputError(literal.where,
                         uR"("%1" has no place in %2; change it, or the workspace's "codepage")"_s.arg(
                             QString::fromUcs4(&encoded.lost, 1), m_page.title()));
    }
    for (char& byte : encoded.bytes)
        byte = m_storage.toStorage[uchar(byte)];
    return literal.prefix() == u"Z" ? encoded.bytes + '\0' : encoded.bytes;
}

void Output::add(const Token& token)
{
    const auto isPlain = [](QChar c) { return c >= u' ' && c <= u'~'; };
    const bool isText =
        token.kind == Token::Kind::Literal && QStringList{"", "X", "Z"}.contains(token.prefix());
    if (!isText || (token.text.size() <= longestPiece && std::ranges::all_of(token.text, isPlain))) {
        append(token.text.toUtf8(), token.where, token.spaced);
        return;
    }
    const QByteArray bytes = bytesOf(token);
    for (qsizetype at = 0; at < bytes.size(); at += longestPiece)
        append((at > 0 ? "& X'" : "X'") + bytes.mid(at, longestPiece).toHex() + '\'', token.where, true);
}

void Output::add(std::span<const Token> tokens)
{
    for (const Token& token : tokens)
        add(token);
}

void Output::add(const QString& words, const Location& where)
{
    for (const QString& word : words.split(u' ', Qt::SkipEmptyParts))
        append(word.toUtf8(), where, true);
}

void Output::add(const Output& other)
{
    if (other.m_origins.empty())
        return;
    if (!m_origins.empty())
        m_text += '\n';
    m_lineStart = m_text.size() + other.m_lineStart;
    m_text += other.m_text;
    m_origins.insert(m_origins.end(), other.m_origins.begin(), other.m_origins.end());
}

} // namespace eyecatcher::cobol
