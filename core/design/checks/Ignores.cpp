#include "core/design/checks/Ignores.h"

#include "core/design/checks/StrayDirectives.h"
#include "core/http/JsonPath.h"
#include "core/http/Response.h"
#include "core/text/CodePage.h"
#include "core/text/Spelling.h"
#include "core/trace/Predicate.h"

#include <QMap>

namespace eyecatcher {
namespace {

std::pair<int, int> ignoredRange(const QString& text)
{
    static const QRegularExpression form(R"(\A(\d{1,9})(?:\s*-\s*(\d{1,9}))?\z)");
    const QRegularExpressionMatch match = form.match(text);
    const std::pair range{match.captured(1).toInt(), match.captured(match.lastCapturedIndex()).toInt()};
    if (!match.hasMatch() || range.first > range.second)
        throw ValueError(
            "bytes needs the first offset and the last, counted from 0, as in @ignore bytes 8-15");
    return range;
}

void addIgnoreLine(Ignores& ignores, const QString& text)
{
    const QString word = text.simplified().section(u' ', 0, 0).toLower();
    const QString rest = text.trimmed().mid(word.size()).trimmed();
    const QMap<QString, bool*> wholes{
        {"status", &ignores.status}, {"media-type", &ignores.mediaType}, {"body", &ignores.body}};
    if (text.contains(u"{{"))
        throw ValueError("@ignore takes no {{variables}}, since each side has its own values");
    if (word == u"json") {
        ignores.paths << parseJsonPathPattern(rest);
    } else if (word == u"bytes") {
        ignores.ranges << ignoredRange(rest);
    } else if (word == u"body" && rest.simplified().startsWith(u"matches ", Qt::CaseInsensitive)) {
        ignores.patterns << QRegularExpression(Predicate::parse("body " + rest).value());
    } else if (wholes.contains(word) && rest.isEmpty()) {
        *wholes[word] = true;
    } else {
        const QStringList words = wholes.keys() + QStringList{"json", "bytes"};
        throw ValueError(
            "@ignore takes json PATH, body matches REGEX, bytes FIRST-LAST, body, status or media-type." +
            (words.contains(word) ? QString() : suggestion(word, words)));
    }
}

} // namespace

Ignores Ignores::of(const RequestDraft& request)
{
    Ignores ignores;
    QList<Problem> problems;
    for (const RequestDraft::Directive& directive : request.directives) {
        const QString word = directive.word.toLower();
        try {
            if (word == u"ignore")
                addIgnoreLine(ignores, directive.text);
            else if (word.startsWith(u"ignore") || !nearestName(word, {u"ignore"_s}).isEmpty())
                throw ValueError(u"there is no @%1. Did you mean @ignore?"_s.arg(directive.word));
        } catch (const ValueError& error) {
            problems << Problem{{request.where.file, directive.line, 1}, error.message()};
        }
    }
    if (!problems.isEmpty())
        throw InputError(problems);
    return ignores;
}

bool Ignores::coversPath(const QStringList& steps) const
{
    const auto fits = [](const QString& wanted, const QString& step) {
        return wanted == step || wanted == u".*" || (wanted == u"[]" && step[0] == u'[' && step[1].isDigit());
    };
    return std::ranges::any_of(
        paths, [&](const QStringList& path) { return std::ranges::equal(path, steps, fits); });
}

std::vector<bool> Ignores::coveredBytes(const Headers& headers, const QByteArray& bytes) const
{
    std::vector<bool> covered(bytes.size());
    const auto cover = [&](qsizetype from, qsizetype end) {
        std::fill(covered.begin() + std::min(from, bytes.size()),
                  covered.begin() + std::min(end, bytes.size()), true);
    };
    for (const auto& [first, last] : ranges)
        cover(first, last + 1);
    if (patterns.isEmpty())
        return covered;
    const CodePage* declared = declaredCharset(headers);
    const CodePage* page = declared && declared->isSingleByte() ? declared
                           : bytes.isValidUtf8()                ? nullptr
                                                                : &CodePage::latin1();
    const QString text = page ? page->decode(bytes) : QString::fromUtf8(bytes);
    const auto sizeOf = [page](QStringView piece) { return page ? piece.size() : piece.toUtf8().size(); };
    for (const QRegularExpression& pattern : patterns) {
        // Decoding drops a byte order mark.
        qsizetype offset = bytes.size() - sizeOf(text);
        qsizetype done = 0;
        for (const QRegularExpressionMatch& match : pattern.globalMatch(text)) {
            offset +=
                sizeOf(QStringView(text).mid(done, std::max<qsizetype>(match.capturedStart() - done, 0)));
            done = std::max(done, match.capturedStart());
            cover(offset, offset + sizeOf(match.capturedView()));
        }
    }
    return covered;
}

QString Ignores::remainderOf(QString text) const
{
    for (const QRegularExpression& pattern : patterns)
        text.remove(pattern);
    return text;
}

QList<Problem> ignoreProblems(const RequestFile& file)
{
    QList<Problem> problems;
    for (const RequestDraft& request : file.requests()) {
        try {
            Ignores::of(request);
        } catch (const InputError& error) {
            problems << error.problems();
        }
    }
    return problems + strayDirectives(file, {uR"(ignore(?=\s))"_s}, u"directive"_s);
}

} // namespace eyecatcher
