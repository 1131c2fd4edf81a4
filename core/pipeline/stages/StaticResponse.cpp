#include "core/pipeline/stages/Stages.h"

#include "core/cics/Conversion.h"
#include "core/cics/commands/Command.h"
#include "core/cics/web/Templates.h"
#include "core/text/CodePage.h"
#include "core/text/Escape.h"

#include <QFileInfo>

namespace eyecatcher {
namespace {

Failure staticFailure(Task& task, int status, int message, const QString& cause)
{
    return fail(task,
                {.code = WebError::StaticResponse, .status = status, .message = message, .cause = cause});
}

/// A query that did not select the map fills the template's symbols. Unlike CICS, we escape them in markup.
Symbols symbolsFromQuery(const Request& request, const UriMap& map)
{
    Symbols symbols;
    if (map.path.contains(u'?'))
        return symbols;
    const bool isMarkup = map.mediaType.contains("html", Qt::CaseInsensitive) ||
                          map.mediaType.contains("xml", Qt::CaseInsensitive);
    for (const FormField& field : parsePairs(request.part(request.query))) {
        const QString value = bodyText({}, field.value);
        symbols[QString::fromLatin1(field.name)] = isMarkup ? escapeMarkup(value) : value;
    }
    return symbols;
}

Outcome answerWith(Task& task, const UriMap& map, const TemplateFile& file)
{
    const Request& request = *task.web().request;
    Answer answer{{.body = file.bytes}};
    QByteArray contentType = map.mediaType.toLatin1();
    if (!file.binary && isTextMediaType(mediaTypeOf(contentType))) {
        const CodePage* charset =
            map.characterSet.isEmpty() ? &CodePage::latin1() : CodePage::find(map.characterSet);
        const CodePage* host =
            map.hostCodePage.isEmpty() ? &regionPage(task) : CodePage::find(map.hostCodePage);
        if (!charset || !host)
            return staticFailure(task, 500, 761,
                                 "URIMAP " + map.name + " names a code page that is not known");
        QString text = templateText(file);
        if (!map.templateName.isEmpty())
            text = expandTemplate(task, text, symbolsFromQuery(request, map));
        // The file is in whatever an editor saved, so it goes straight to the client's character set.
        answer.response.body = encodeReported(task, text, *charset, file.file);
        answer.conversion = "to " + charset->title();
        contentType +=
            "; charset=" + (map.characterSet.isEmpty() ? charset->ianaName() : map.characterSet).toLatin1();
    }
    if (!contentType.isEmpty())
        answer.response.headers.append({"Content-Type", contentType});
    if (map.hfsFile.isEmpty())
        return answer;

    const qint64 modified = file.modified.toSecsSinceEpoch();
    const std::optional<qint64> known = parseHttpDate(headerValue(request.headers, "If-Modified-Since"));
    if (known && modified <= *known)
        answer = {{.status = 304}};
    answer.response.headers.append({"Last-Modified", httpDate(modified)});
    return answer;
}

} // namespace

Outcome serveStatic(Task& task, const UriMap& map, const QString& remainder)
{
    try {
        if (const std::optional<TemplateFile> file = task.workspace().findStatic(map, remainder))
            return answerWith(task, map, *file);
        return staticFailure(task, 404, 759,
                             "URIMAP " + map.name + " has no file for " +
                                 printable(QString::fromLatin1(task.trace().target)));
    } catch (const InputError& error) {
        const Problem& problem = error.problems().first();
        const bool forbidden =
            QFileInfo::exists(problem.where.file) && !QFileInfo(problem.where.file).isReadable();
        return staticFailure(task, forbidden ? 403 : 500, forbidden ? 758 : 760,
                             "URIMAP " + map.name + " " + problem.cause);
    } catch (const Condition& condition) {
        return staticFailure(task, 500, 761,
                             "URIMAP " + map.name + " cannot be served: " + condition.reason());
    }
}

} // namespace eyecatcher
