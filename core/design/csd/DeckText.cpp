#include "core/design/csd/DeckText.h"

#include "core/region/CsdCards.h"
#include "core/region/DefinitionFiles.h"
#include "core/text/Escape.h"
#include "core/text/Wrap.h"

#include <QRegularExpression>

namespace eyecatcher {
namespace {

constexpr qsizetype textColumns = 71;
constexpr qsizetype cardColumns = 72;
constexpr qsizetype usualIndent = 7;

QString withoutTrailingBlanks(QString text)
{
    while (!text.isEmpty() && text.back().isSpace())
        text.chop(1);
    return text;
}

QString attributeText(const QString& keyword, const QString& value)
{
    int depth = 0;
    for (const QChar c : value) {
        depth += int(c == u'(') - int(c == u')');
        if (c.category() == QChar::Other_Control)
            throw ValueError(keyword + " holds a control character; remove it.");
        if (depth < 0)
            break;
    }
    if (depth != 0)
        throw ValueError(keyword +
                         " has a parenthesis without its partner, which a deck cannot hold. In a path, "
                         "write %28 or %29.");
    return keyword + '(' + value + ')';
}

/// On lines of its own. The start is moved along until no continuation would lose a blank or look like JCL.
QStringList continuedLines(const QString& part, qsizetype indent)
{
    static const QRegularExpression unsafeStart(R"(^( |//|/\*))");
    for (; indent < textColumns / 2; ++indent) {
        QStringList lines{QString(indent, u' ') + part};
        bool safe = true;
        while (lines.last().size() > textColumns) {
            const QString rest = lines.last().mid(textColumns);
            safe = safe && !rest.contains(unsafeStart) && !rest[0].isLowSurrogate();
            lines.last() = lines.last().left(textColumns) + '*';
            lines << rest;
        }
        if (safe)
            return lines;
    }
    throw ValueError(printable(part, 40) + " cannot be continued over lines; shorten it.");
}

/// `gap` stands between it and what the last line has already.
void appendPart(QStringList& lines, const QString& gap, const QString& part, qsizetype indent)
{
    if (lines.last().size() + gap.size() + part.size() <= textColumns) {
        lines.last() += gap + part;
        return;
    }
    lines.last() = withoutTrailingBlanks(lines.last());
    if (lines.last().isEmpty())
        lines.removeLast();
    lines << continuedLines(part, indent);
}

TextSpan linesAround(const QString& text, TextSpan span)
{
    const qsizetype end = text.indexOf(u'\n', span.end);
    return {QStringView(text).left(span.start).lastIndexOf(u'\n') + 1, end < 0 ? text.size() : end};
}

QString commandsOf(const QString& text, const QString& path)
{
    return commandText(text, path.endsWith(u".jcl", Qt::CaseInsensitive));
}

/// An empty span inserts after a blank, and an empty part removes.
QString replacePart(QString text, const QString& path, TextSpan span, const QString& part)
{
    const QString commands = commandsOf(text, path);
    const TextSpan whole = linesAround(text, span);
    const qsizetype lastStart = linesAround(text, {span.end, span.end}).start;
    const QString before = text.mid(whole.start, span.start - whole.start);
    const QString after = withoutTrailingBlanks(commands.mid(span.end, whole.end - span.end));
    const qsizetype ownIndent = before.size() - QString(before + u'x').trimmed().size() + 1;
    const qsizetype indent = ownIndent > 1 && ownIndent < 24 ? ownIndent : usualIndent;
    const QString next = after.trimmed();
    const qsizetype nextStart = span.end + after.size() - next.size();

    const bool opensLine = before.trimmed().isEmpty();
    QStringList lines{part.isEmpty() && !opensLine ? withoutTrailingBlanks(before) : before};
    if (!part.isEmpty())
        appendPart(lines, span.length() == 0 ? " " : "", part, indent);
    if (after.contains(cardJoint)) {
        // What runs on to column 72 must keep its columns.
        if (lines.last().size() >= nextStart - lastStart && !lines.last().trimmed().isEmpty())
            lines << QString();
        lines.last() = withoutTrailingBlanks(lines.last()).leftJustified(nextStart - lastStart) +
                       text.mid(nextStart, whole.end - nextStart);
        return text.replace(whole.start, whole.length(), lines.join(u'\n'));
    }
    const QString gap = part.isEmpty() && opensLine ? QString() : after.chopped(next.size());
    if (lines.last().size() + gap.size() + next.size() <= textColumns || next.isEmpty())
        lines.last() += gap + next;
    else
        lines << QString(std::clamp<qsizetype>(textColumns - next.size(), 1, indent), u' ') + next;
    if (lines.join(QString()).trimmed().isEmpty())
        return text.remove(whole.start, whole.length() + 1);

    const qsizetype numberStart = lastStart + cardColumns;
    if (span.end + after.size() <= numberStart && numberStart < whole.end) {
        QString& numbered = span.length() == 0 ? lines.first() : lines.last();
        numbered = numbered.leftJustified(cardColumns) + text.mid(numberStart, whole.end - numberStart);
    }
    return text.replace(whole.start, whole.length(), lines.join(u'\n'));
}

/// Other sites fill the placeholder with values of their own.
void keepPlaceholder(const CsdAttribute& attribute, const QString& value)
{
    const bool givesWholeAttribute = !attribute.written.isEmpty() && attribute.span.length() > 0 &&
                                     attribute.span.start == attribute.valueSpan.start;
    if (!attribute.written.isEmpty() && (givesWholeAttribute || findPlaceholders(value).isEmpty()))
        throw ValueError(attribute.keyword + " is written as " + printable(attribute.written, 60) +
                         ". Give the placeholder another value under File, Repository, or change the text.");
}

/// The blanks before it, its name, and its value in quotes.
QRegularExpressionMatch xmlAttribute(const QString& text, const QString& keyword)
{
    const QRegularExpression pattern(R"((\s+)()" + QRegularExpression::escape(keyword) +
                                         R"()\s*=\s*("[^"]*"|'[^']*'))",
                                     QRegularExpression::CaseInsensitiveOption);
    return pattern.match(text, text.indexOf(u"cicsdefinition", 0, Qt::CaseInsensitive));
}

} // namespace

QString defineStatement(const QString& type, const QString& name, const AttributeList& attributes)
{
    QStringList lines{"DEFINE " + attributeText(type, name)};
    for (const auto& [keyword, value] : attributes)
        appendPart(lines, " ", attributeText(keyword, value), usualIndent);
    return lines.join(u'\n') + '\n';
}

QString deckComment(const QString& prose)
{
    return "* " + wrapped(prose, textColumns - 2).join(u"\n* ") + u'\n';
}

QString withValue(const QString& text, const QString& path, const CsdAttribute& attribute,
                  const QString& value)
{
    keepPlaceholder(attribute, value);
    if (isBundlePart(path)) {
        const QRegularExpressionMatch found = xmlAttribute(text, attribute.keyword);
        return QString(text).replace(found.capturedStart(3), found.capturedLength(3),
                                     '"' + escapeMarkup(value) + '"');
    }
    const QString written =
        text.mid(attribute.span.start, attribute.valueSpan.start - 1 - attribute.span.start);
    return replacePart(text, path, attribute.span,
                       attributeText(written.contains(u'\n') ? attribute.keyword : written, value));
}

QString withoutAttribute(const QString& text, const QString& path, const CsdAttribute& attribute)
{
    keepPlaceholder(attribute, {});
    if (!isBundlePart(path))
        return replacePart(text, path, attribute.span, {});
    const QRegularExpressionMatch found = xmlAttribute(text, attribute.keyword);
    return QString(text).remove(found.capturedStart(), found.capturedLength());
}

QString withNewAttribute(const QString& text, const QString& path, const CsdStatement& statement,
                         const QString& keyword, const QString& value)
{
    if (!isBundlePart(path))
        return replacePart(text, path, {statement.span.end, statement.span.end},
                           attributeText(keyword, value));
    return QString(text).insert(xmlAttribute(text, "name").capturedEnd(),
                                ' ' + keyword.toLower() + "=\"" + escapeMarkup(value) + '"');
}

QString withoutStatement(const QString& text, const QString& path, const CsdStatement& statement)
{
    const QString commands = commandsOf(text, path);
    const TextSpan whole = linesAround(text, statement.span);
    QString kept;
    for (qsizetype start = whole.start; start < whole.end;) {
        const TextSpan line = linesAround(text, {start, start});
        const qsizetype from = std::max(statement.span.start, start) - start;
        const qsizetype count = std::min(statement.span.end, line.end) - start - from;
        const QString command = commands.mid(start, line.length());
        const QString others = QString(command).remove(from, count).remove(cardJoint).trimmed();
        QString written = text.mid(start, line.length());
        if (!others.isEmpty() && others.toUpper() != u"CEDA")
            kept += withoutTrailingBlanks(written.replace(from, count, QString(count, u' '))) + '\n';
        else if (command.trimmed().isEmpty() && written.trimmed().startsWith(u'*'))
            kept += written + '\n';
        start = line.end + 1;
    }
    QString head = text.left(whole.start) + kept;
    const QString tail = text.mid(whole.end + 1);
    if (head.endsWith(u"\n\n") && (tail.isEmpty() || tail.startsWith(u'\n')))
        head.chop(1);
    return head + tail;
}

QString withNewStatement(const QString& text, const QString& path, const QString& statement)
{
    const QList<CsdStatement> statements = parseCsd(text, path).statements;
    const qsizetype at =
        statements.isEmpty() ? text.size() : linesAround(text, statements.last().span).end + 1;
    QString head = text.left(at);
    if (!head.isEmpty())
        head += head.endsWith(u'\n') ? "\n" : "\n\n";
    return head + statement + text.mid(at);
}

} // namespace eyecatcher
