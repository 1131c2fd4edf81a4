#include "core/trace/files/ShellWords.h"

#include "core/trace/files/CmdText.h"
#include "core/trace/files/PortableRequest.h"

#include <QRegularExpression>

namespace eyecatcher {
namespace {

bool isShellControl(char byte)
{
    return uchar(byte) < ' ' || byte == '\x7F';
}

QByteArray withOctalEscapes(const QByteArray& bytes, QByteArrayView special)
{
    QByteArray text;
    for (const char byte : bytes) {
        if (isShellControl(byte) || uchar(byte) > 0x7F || special.contains(byte))
            text += '\\' + QByteArray::number(uchar(byte), 8).rightJustified(3, '0');
        else
            text += byte;
    }
    return text;
}

/// The escapes that `$'…'` and `printf` share.
QByteArray resolveBackslashes(const QByteArray& bytes)
{
    static const QRegularExpression escape(
        R"(\\(?:([0-7]{1,3})|x([0-9a-fA-F]{1,2})|([abefnrtv\\'"?]))|((?:\\u[0-9a-fA-F]{4})++))");
    QByteArray result;
    qsizetype done = 0;
    const QString text = QString::fromLatin1(bytes);
    for (const QRegularExpressionMatch& match : escape.globalMatch(text)) {
        result += bytes.sliced(done, match.capturedStart() - done);
        done = match.capturedEnd();
        const int kind = match.lastCapturedIndex();
        if (kind <= 2) {
            result += char(match.captured(kind).toInt(nullptr, kind == 1 ? 8 : 16));
        } else if (kind == 3) {
            result += "\a\b\033\f\n\r\t\v\\'\"?"[uR"(abefnrtv\'"?)"_s.indexOf(match.captured(3))];
        } else {
            QString units;
            for (const QString& digits : match.captured(4).split("\\u", Qt::SkipEmptyParts))
                units += QChar(digits.toUShort(nullptr, 16));
            result += units.toUtf8();
        }
    }
    return result + bytes.sliced(done);
}

class ShellScanner {
public:
    ShellScanner(const QString& text, QString file, bool isForCmd)
        : m_file(std::move(file)), m_windows(isForCmd)
    {
        m_text = (m_windows ? withoutCarets(text) : text).toUtf8();
    }

    QList<ShellCommand> commands()
    {
        QList<ShellCommand> all(1);
        while (!atEnd()) {
            if (take("\\\n") || takeBlank())
                continue;
            if (next() == '#') {
                while (!atEnd() && next() != '\n')
                    ++m_at;
            } else if (take("\n") || take(";") || take("&") || take("|")) {
                if (!all.last().words.isEmpty()) {
                    all.last().piped = m_text[m_at - 1] == '|';
                    all.emplace_back();
                }
            } else {
                if (all.last().words.isEmpty())
                    all.last().where = placeOf(m_at);
                all.last().isForCmd = m_windows;
                all.last().words << word();
            }
        }
        if (all.last().words.isEmpty())
            all.removeLast();
        return all;
    }

private:
    bool atEnd() const { return m_at >= m_text.size(); }
    char next() const { return m_text[m_at]; }
    bool take(QByteArrayView wanted)
    {
        const bool found = QByteArrayView(m_text).sliced(m_at).startsWith(wanted);
        m_at += found ? wanted.size() : 0;
        return found;
    }

    /// A command that was copied from a page may have no-break spaces between its words.
    bool takeBlank() { return take(" ") || take("\t") || take("\xC2\xA0"); }

    /// Ask for places in order.
    Location placeOf(qsizetype at)
    {
        m_line += int(std::count(m_text.cbegin() + m_counted, m_text.cbegin() + at, '\n'));
        m_counted = at;
        return {m_file, m_line, int(at - (at == 0 ? -1 : m_text.lastIndexOf('\n', at - 1)))};
    }

    char literal()
    {
        const char after = m_at + 1 < m_text.size() ? m_text[m_at + 1] : ' ';
        const bool expands = std::isalnum(uchar(after)) != 0 || QByteArrayView("({_").contains(after);
        if (!m_windows && next() == '`' && after == '\n')
            throw InputError(placeOf(m_at), "PowerShell's commands cannot be imported, and this is how it "
                                            "continues a line; copy the request as cURL for bash or cmd");
        if (!m_windows && (next() == '`' || (next() == '$' && expands)))
            throw InputError(placeOf(m_at),
                             "a shell would put a variable or a command's output here, and nothing is "
                             "run on import; write the value itself");
        return m_text[m_at++];
    }

    enum class Quotes { Single, Double, Escapes };

    QByteArray quoted(Quotes quotes)
    {
        const qsizetype start = m_at - 1;
        const QByteArrayView escapable = m_windows ? "\\\"" : "\\\"$`";
        QByteArray text;
        while (true) {
            if (m_windows && take("\"\"")) {
                text += '"';
                continue;
            }
            if (take(quotes == Quotes::Double ? "\"" : "'"))
                break;
            if (atEnd())
                throw InputError(placeOf(start), "this quote is never closed");
            if (quotes == Quotes::Double && take("\\\n"))
                continue;
            if (quotes == Quotes::Single || next() != '\\' || m_at + 1 == m_text.size()) {
                text += quotes == Quotes::Double ? literal() : m_text[m_at++];
                continue;
            }
            if (quotes == Quotes::Escapes || !escapable.contains(m_text[m_at + 1]))
                text += '\\';
            text += m_text[m_at + 1];
            m_at += 2;
        }
        return quotes == Quotes::Escapes ? resolveBackslashes(text) : text;
    }

    QByteArray word()
    {
        QByteArray text;
        // For cmd, these had a caret if they stand within a word.
        while (!atEnd() && !QByteArrayView(m_windows ? "\n" : "\n;&|").contains(next()) && !takeBlank()) {
            if (next() == '<' || next() == '>')
                throw InputError(placeOf(m_at), "a redirection cannot be imported; leave it out");
            if (take("\\\n"))
                continue;
            if (!m_windows && take("$'"))
                text += quoted(Quotes::Escapes);
            else if (!m_windows && take("'"))
                text += quoted(Quotes::Single);
            else if (take("\""))
                text += quoted(Quotes::Double);
            else if (take("\\"))
                text += atEnd() || (m_windows && next() != '"') ? '\\' : m_text[m_at++];
            else
                text += literal();
        }
        return text;
    }

    QByteArray m_text;
    QString m_file;
    bool m_windows = false;
    qsizetype m_at = 0;
    qsizetype m_counted = 0;
    int m_line = 1;
};

/// For the line before what is no command.
void refuseBrokenContinuation(QStringView line, Location where)
{
    QStringView visible = line;
    while (!visible.isEmpty() && visible.back().isSpace())
        visible.chop(1);
    if (visible.size() == line.size() || (!visible.endsWith(u'^') && !visible.endsWith(u'\\')))
        return;
    where.column = int(visible.size());
    throw InputError(where, u"a blank follows the %1 at the end of this line, so the command does not go on "
                            "in the next; remove the blank"_s.arg(visible.back()));
}

} // namespace

QList<ShellCommand> splitShellText(const QString& text, const QString& file)
{
    const QString script = QString(text).replace("\r\n", "\n");
    const ShellChoice shell = shellOf(script);
    QList<ShellCommand> commands = ShellScanner(script, file, shell.isCmd).commands();
    const QList<QStringView> lines = QStringView(script).split(u'\n');
    for (qsizetype index = 0; index < commands.size(); ++index) {
        ShellCommand& command = commands[index];
        const int line = command.where.line;
        if (!command.words.first().contains("curl") && command.words.first() != "printf")
            refuseBrokenContinuation(lines.value(line - 2), {file, line - 1});
        const int next = index + 1 < commands.size() ? commands[index + 1].where.line : int(lines.size()) + 1;
        if (std::ranges::any_of(lines.mid(line - 1, std::max(next - line, 1)),
                                [](QStringView each) { return each.contains(u'^'); }))
            command.guess = shell.guess;
    }
    return commands;
}

QString quoteForShell(const QByteArray& word)
{
    if (!isPlainUtf8(word) || std::ranges::any_of(word, isShellControl))
        return "$'" + QString::fromLatin1(withOctalEscapes(word, "\\'")) + '\'';
    return '\'' + QString::fromUtf8(word).replace(u'\'', R"('\'')") + '\'';
}

QByteArray toPrintfFormat(const QByteArray& bytes)
{
    return withOctalEscapes(bytes, bytes.startsWith('-') ? "\\'%-" : "\\'%");
}

QByteArray fromPrintfFormat(const QByteArray& format)
{
    const QByteArray plain = QByteArray(format).replace("%%", "\\045");
    if (plain.contains('%'))
        throw ValueError("printf is understood only with one format and no % conversions");
    return resolveBackslashes(plain);
}

} // namespace eyecatcher
