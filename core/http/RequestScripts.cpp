#include "core/http/RequestScripts.h"

#include "core/http/PastedText.h"
#include "core/http/RequestSyntax.h"
#include "core/text/Escape.h"

#include <QRegularExpression>

#include <algorithm>

namespace eyecatcher {
namespace {

struct HandlerStatement {
    QString text;
    int line = 0;
};

/// The outermost statements, without comments. One that another governs is part of that one.
QList<HandlerStatement> handlerStatements(const RequestDraft::Script& script)
{
    static const QRegularExpression token(
        R"re(//[^\n]*+|/\*.*?\*/|"(?:[^"\\\n]++|\\.)*+"|'(?:[^'\\\n]++|\\.)*+'|`[^`]*+`|\w++|.)re",
        QRegularExpression::DotMatchesEverythingOption);
    static const QRegularExpression governs(R"(^(if|else|for|while|do)\b)");
    const qsizetype start = script.text.indexOf(u"{%") + 2;
    const QString code =
        withPlainBlanksOutsideQuotes(script.text.mid(start, script.text.lastIndexOf(u"%}") - start));
    QList<HandlerStatement> all(1);
    int line = script.line;
    int depth = 0;
    QChar last;
    for (const QRegularExpressionMatch& match : token.globalMatch(code)) {
        const QStringView word = match.capturedView();
        HandlerStatement& open = all.last();
        const bool isBlank = word.front().isSpace() || word.startsWith(u"//") || word.startsWith(u"/*");
        const bool mayEnd = word == u";" || (word == u"\n" && !QStringView(u"&|?:=,.+>").contains(last) &&
                                             (last == u'}' || !open.text.left(6).contains(governs)));
        if (depth == 0 && mayEnd) {
            if (!open.text.isEmpty())
                all.emplace_back();
        } else if (!isBlank) {
            open.line = open.text.isEmpty() ? line : open.line;
            open.text += word;
            last = word.back();
            depth = std::max(0, depth + int(QStringView(u"([{").contains(word)) -
                                    int(QStringView(u")]}").contains(word)));
        } else if (!open.text.isEmpty() && !open.text.endsWith(u' ')) {
            open.text += u' ';
        }
        line += int(word.count(u'\n'));
    }
    if (all.last().text.isEmpty())
        all.removeLast();
    return all;
}

/// The text of the `@capture` that does the same, or nothing.
QString captureLike(const QString& statement)
{
    static const QRegularExpression set(
        R"re(\Aclient ?\.global ?\.set ?\( ?(["'])([\w.-]+)\1 ?, ?response ?\.(?:(?<status>status)|)re"
        R"re(headers\.valueOf\( ?["'](?<header>[\w-]+)["'] ?\)|)re"
        R"re(body(?<path>(?:\.[\p{L}_$][\p{L}\w$]*+|\[(?:\d{1,9}|"[^"\\]*+"|'[^'\\]*+')\])*+)) ?\) ?\z)re");
    const QRegularExpressionMatch match = set.match(statement);
    if (!match.hasMatch())
        return {};
    const QString start = match.captured(2) + " = ";
    if (match.capturedLength(u"status") > 0)
        return start + "status";
    if (match.capturedLength(u"header") > 0)
        return start + "header " + match.captured(u"header");
    return start + (match.capturedLength(u"path") > 0 ? "json $" + match.captured(u"path") : u"body"_s);
}

bool isInlineHandler(const RequestDraft::Script& script)
{
    return !script.precedes && script.text.contains(u"{%") &&
           trimmedOfOddBlanks(script.text).startsWith(u'>');
}

QString whyNotRun(const HandlerStatement& statement)
{
    QString start = "the response handler's " + printable(statement.text.trimmed(), 60) + " is not run";
    if (statement.text.contains(u"client.global.set"))
        return start + "; set the variable with # @capture";
    if (statement.text.contains(u"client.test") || statement.text.contains(u"client.assert"))
        return start + "; write the check as # @expect";
    return start;
}

} // namespace

QList<RequestDraft::Directive> scriptCaptures(const RequestDraft& request)
{
    QList<RequestDraft::Directive> captures;
    for (const RequestDraft::Script& script : request.scripts) {
        if (!isInlineHandler(script))
            continue;
        for (const HandlerStatement& statement : handlerStatements(script)) {
            if (const QString text = captureLike(statement.text); !text.isEmpty())
                captures.append({u"capture"_s, text, statement.line});
        }
    }
    return captures;
}

QList<Problem> scriptNotes(const RequestDraft& request)
{
    QList<Problem> notes;
    for (const RequestDraft::Script& script : request.scripts) {
        const QString text = trimmedOfOddBlanks(script.text);
        const Location where{request.where.file, script.line, 1};
        if (isInlineHandler(script)) {
            for (const HandlerStatement& statement : handlerStatements(script)) {
                if (captureLike(statement.text).isEmpty())
                    notes.append({{where.file, statement.line, 1}, whyNotRun(statement)});
            }
        } else if (text.startsWith(u">>")) {
            notes.append({where, "the response is not written to " + printable(text.section(u' ', 1))});
        } else if (text.startsWith(u'>')) {
            notes.append({where, "this response handler is not run; use # @expect and # @capture"});
        } else if (!text.startsWith(u"<>")) {
            // `<>` only names a response that the IDE once saved.
            notes.append(
                {where, "this pre-request script is not run; define its variables as @name = value"});
        }
    }
    // Other clients take these words for orders to answer a challenge or to sign the request.
    static const QRegularExpression scheme(R"(\A\s*(digest|aws|cognito|ntlm)\s+[^\s=]+\s+[^\s=])",
                                           QRegularExpression::CaseInsensitiveOption);
    for (const auto& [name, value] : request.headers) {
        if (name.compare(u"Authorization", Qt::CaseInsensitive) != 0)
            continue;
        if (const QRegularExpressionMatch match = scheme.match(value); match.hasMatch()) {
            notes.append({request.where, match.captured(1) +
                                             " authentication is not carried out, and the header is "
                                             "sent as it is written; CICS takes Basic"});
        }
    }
    return notes;
}

QList<Problem> scriptNotes(const RequestFile& file)
{
    QList<Problem> notes;
    for (const RequestDraft& request : file.requests())
        notes << scriptNotes(request);
    for (const int line : parseRequestBlocks(file.text().split(u'\n'), file.path()).strayScripts)
        notes.append({{file.path(), line, 1}, "this script belongs to no request, and is not run"});
    return notes;
}

} // namespace eyecatcher
