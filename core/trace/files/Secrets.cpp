#include "core/trace/files/Secrets.h"

#include "core/http/PrivateValues.h"
#include "core/http/Response.h"
#include "core/text/CodePage.h"
#include "core/text/Escape.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QRegularExpression>

namespace eyecatcher {
namespace {

// Anything shorter than these is too likely to be other text.
constexpr int shortestSecret = 3;
constexpr int shortestEnd = 4;
constexpr int shortestRun = 8;

QString secretName()
{
    return R"((?:passw(?:or)?d[\w-]{0,20}|(?<![a-z])pass|pwd|passphrase|secret[\w-]{0,20}|token|api[-_]?key))";
}

QRegularExpression anyCase(const QString& pattern)
{
    return QRegularExpression(pattern, QRegularExpression::CaseInsensitiveOption);
}

/// The last group of each is the value. The first is for headers, and also captures the name.
const std::array<QRegularExpression, 4>& namingPatterns()
{
    static const std::array patterns{
        anyCase(
            R"((?<![^\n\x85\0])[\w-]{0,40}?(authorization|cookie2?|x-auth|(?:access|subscription)-key|)" +
            secretName() +
            R"():[ \t]*+(?:(?:basic|bearer|digest|negotiate|ntlm|token) ++)?+(?!<)([^\r\n\x85\0]++)(?=[\r\n\x85]))"),
        // A semicolon and a blank part cookies.
        anyCase(secretName() + R"((?:\]|%5D)?=((?:[^&\s\x85\0"<>;]++|;(?! ))++))"),
        anyCase(secretName() + R"(\\?"\s*+:\s*+(?|\[?\s*+"((?:[^"\\\0]++|\\.)++)|(-?\d[\d.]*+)))"),
        anyCase(secretName() + R"(\]?"\r\n(?:[^\r\n]++\r\n){0,4}+\r\n([^\r\0]++))")};
    return patterns;
}

std::size_t startKey(QStringView text)
{
    return std::size_t(text[0].cell()) << 8 | text[1].cell();
}

QString inLowerCase(QString text)
{
    for (QChar& character : text)
        character = character.toLower();
    return text;
}

/// Where a field or a shortened text may begin or end.
bool isEdge(QStringView text, qsizetype at)
{
    return at < 0 || at >= text.size() || text[at] <= u' ' || QStringView(u"\"'…").contains(text[at]);
}

bool standsAlone(QStringView text, qsizetype at, qsizetype length)
{
    const auto joins = [text](qsizetype index) {
        return index >= 0 && index < text.size() && text[index].isLetterOrNumber();
    };
    return length >= shortestEnd || (!joins(at - 1) && !joins(at + length));
}

/// The values in the text of a Cookie or Set-Cookie header, which starts at `offset`. What is not plainly a
/// name or an attribute counts as a value.
QList<Span> cookieValues(const QString& text, int offset, bool hasAttributes)
{
    static const QRegularExpression piece(R"((?:"[^"]*+"|[^;\s])(?:"[^"]*+"|[^;])*+)");
    // Base64 may end in equals signs.
    static const QRegularExpression name(R"(\A[\w!#$%&'*+.^`|~:\[\]-]++ *+=(?!=*+\s*+\z))");
    static const QRegularExpression attribute = anyCase(
        R"(\A(?:(?:path|domain|expires|max-age|samesite|priority)=[^=]*+|secure|httponly|partitioned)\s*+\z)");
    QList<Span> spans;
    for (const QRegularExpressionMatch& match : piece.globalMatch(text)) {
        const QString pair = match.captured();
        if (hasAttributes && !spans.isEmpty() && pair.contains(attribute))
            continue;
        const int kept = int(name.match(pair).capturedLength());
        spans.append({offset + int(match.capturedStart()) + kept, int(pair.size()) - kept});
    }
    return spans;
}

/// The text itself, and as a response may have it in JSON or HTML, with and without escapes beyond ASCII.
QStringList echoesOf(const QString& text)
{
    const auto inAscii = [](const QString& escaped, const char* format) {
        QString ascii;
        for (const QChar character : escaped)
            ascii += character > u'~' ? QString::asprintf(format, character.unicode()) : QString(character);
        return ascii;
    };
    const QString json = QString::fromUtf8(QJsonDocument(QJsonArray{text}).toJson(QJsonDocument::Compact))
                             .sliced(2)
                             .chopped(2);
    const QString html = escapeMarkup(text);
    return {text, json, inAscii(json, "\\u%04x"), html, inAscii(html, "&#%d;")};
}

} // namespace

Secrets::Secrets()
{
    for (const QString& value : privateValues()) {
        const QByteArray bytes = value.toUtf8();
        if (value.size() < shortestEnd)
            continue;
        rememberForms(QString::fromLatin1(bytes));
        remember(QString::fromLatin1(bytes.toPercentEncoding()));
    }
}

void Secrets::remember(const QString& secret)
{
    const QString text = inLowerCase(secret);
    if (text.size() < shortestSecret || text.count(u'*') == text.size() || m_whole.contains(text))
        return;
    m_whole.insert(text);
    for (qsizetype at = 0; at + shortestSecret <= text.size(); ++at) {
        m_starts.set(startKey(QStringView(text).sliced(at)));
        if (at + shortestRun <= text.size())
            m_runs.insert(text.sliced(at, shortestRun));
    }
    for (int length = shortestEnd; length < std::min<qsizetype>(shortestRun, text.size()); ++length)
        m_ends << text.first(length) << text.last(length);
}

void Secrets::rememberForms(const QString& value)
{
    const QByteArray bytes = value.toLatin1();
    const QString unquoted = QJsonDocument::fromJson("[\"" + bytes + "\"]").array().at(0).toString();
    QSet<QString> forms{value, unquoted, QString::fromLatin1(unquoted.toUtf8())};
    for (const QByteArray& form : {bytes, unescapeUrl(bytes), unescapeUrl(bytes, Plus::AsBlank)})
        forms << QString::fromLatin1(form) << bodyText({}, form);
    for (const QString& form : std::as_const(forms)) {
        for (const QString& echoed : echoesOf(form))
            remember(echoed);
    }
    m_spellings += forms;
}

void Secrets::rememberHeader(const QString& name, const QString& value)
{
    if (name.startsWith("cookie")) {
        // Short values are settings such as a language, and attributes are no secret.
        static const QRegularExpression cookie =
            anyCase(R"((?:^|;)\s*+(?!(?:path|domain|expires|max-age|samesite)=)[^=;]*+="?([^;"]{6,}))");
        for (const QRegularExpressionMatch& match : cookie.globalMatch(value))
            rememberForms(match.captured(1));
        return;
    }
    rememberForms(value);
    const auto decoded =
        QByteArray::fromBase64Encoding(value.toLatin1(), QByteArray::AbortOnBase64DecodingErrors);
    if (name == "authorization" && decoded && decoded.decoded.contains(':'))
        rememberForms(QString::fromLatin1(decoded.decoded).section(u':', 1));
}

void Secrets::learn(const QString& text)
{
    for (const QRegularExpression& pattern : namingPatterns()) {
        for (const QRegularExpressionMatch& match : pattern.globalMatch(text)) {
            if (match.lastCapturedIndex() == 2)
                rememberHeader(match.captured(1).toLower(), match.captured(2).trimmed());
            else
                rememberForms(match.captured(1));
        }
    }
}

void Secrets::learn(const QString& name, const QString& value)
{
    static const QRegularExpression password = anyCase("^(?:password|(?:pass)?phrase)$");
    if (name.contains(password) && value != name)
        rememberForms(value.trimmed());
}

void Secrets::learnHex(const CodePage& page)
{
    for (const QString& spelling : std::as_const(m_spellings)) {
        if (spelling.size() >= shortestEnd)
            remember(toHex(page.encode(spelling)));
    }
}

QList<Span> Secrets::named(const QString& text)
{
    QList<Span> spans;
    for (const QRegularExpression& pattern : namingPatterns()) {
        for (const QRegularExpressionMatch& match : pattern.globalMatch(text)) {
            const int value = match.lastCapturedIndex();
            const int start = int(match.capturedStart(value));
            if (value == 2 && match.capturedView(1).startsWith(u"cookie", Qt::CaseInsensitive))
                spans << cookieValues(match.captured(value), start,
                                      match.capturedView().startsWith(u"set-", Qt::CaseInsensitive));
            else
                spans.append({start, int(match.capturedLength(value))});
        }
    }
    return spans;
}

QList<Span> Secrets::whole(const QString& text) const
{
    const QString lower = inLowerCase(text);
    QList<Span> spans;
    for (const QString& secret : m_whole) {
        for (qsizetype at = lower.indexOf(secret); at >= 0; at = lower.indexOf(secret, at + secret.size())) {
            if (standsAlone(lower, at, secret.size()))
                spans.append({int(at), int(secret.size())});
        }
    }
    return spans;
}

int Secrets::partAt(QStringView text, qsizetype at) const
{
    for (int length = int(std::min<qsizetype>(shortestRun, text.size() - at)); length >= shortestSecret;
         --length) {
        const QString part = QString::fromRawData(text.data() + at, length);
        if (m_runs.contains(part) || (m_whole.contains(part) && standsAlone(text, at, length)) ||
            (m_ends.contains(part) && isEdge(text, at + length)))
            return length;
    }
    return 0;
}

QList<Span> Secrets::parts(const QString& text) const
{
    const QString lower = inLowerCase(text);
    QList<Span> spans;
    for (int at = 0; at + shortestSecret <= lower.size(); ++at) {
        if (const int length = m_starts[startKey(QStringView(lower).sliced(at))] ? partAt(lower, at) : 0)
            spans.append({at, length});
    }
    return spans;
}

} // namespace eyecatcher
