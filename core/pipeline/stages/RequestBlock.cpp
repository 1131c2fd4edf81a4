#include "core/pipeline/stages/RequestBlock.h"

#include "core/cics/Conversion.h"
#include "core/text/CodePage.h"
#include "core/text/Escape.h"

namespace eyecatcher {
namespace {

/// A program with no converter may read the body with WEB RECEIVE, and never look at the block.
bool needsConvertedBody(const Task& task, const Route& route)
{
    if (route.converting == Route::Converting::AsChosen && route.converter.isEmpty())
        return true;
    const Program* converter = task.findProgram(route.converter);
    return converter && !converter->readsUnconvertedBody();
}

} // namespace

std::optional<Conversion> conversionFor(Task& task, const Route& route)
{
    switch (route.converting) {
    case Route::Converting::ByDefault: return Conversion{&requestCharset(task), &regionPage(task)};
    case Route::Converting::AsChosen: return route.pages;
    case Route::Converting::Never: break;
    }
    return {};
}

RequestBlock::RequestBlock(Task& task)
    : m_task(task), m_address(task.storage().obtain(blockLength, u"Request block"_s, task.codePage()).address)
{
    const std::optional<Request>& request = task.web().request;
    if (request) {
        method = request->method;
        path = request->path;
        query = request->query;
        version = request->version;
        host = request->host;
        headers = request->headerBlock;
        body.offset = int(request->head.size());
        task.storage().write(m_address, convert(request->head, CodePage::latin1(), task.codePage()).bytes);
    }
    append(request ? request->body : task.web().firstPiece);
    if (body.length > 0)
        task.storage().overlay(m_address + body.offset, requestCharset(task));
}

void RequestBlock::append(const QByteArray& piece)
{
    const int fits = int(std::min<qsizetype>(piece.size(), blockLength - length()));
    m_task.storage().write(m_address + length(), QByteArrayView(piece).first(fits));
    body.length += fits;
    m_lost += piece.size() - fits;
}

void RequestBlock::resizeBody(int length)
{
    if (length < body.length) {
        m_task.storage().write(m_address + body.offset + length, QByteArray(body.length - length, '\0'));
        m_lost = 0;
    }
    body.length = length;
}

void RequestBlock::replace(int offset, const QByteArray& bytes)
{
    const qsizetype fits = std::min<qsizetype>(bytes.size(), blockLength - offset);
    m_lost += bytes.size() - fits;
    m_task.storage().write(m_address + offset, bytes.left(fits).leftJustified(length() - offset, '\0'));
}

QByteArray RequestBlock::unescapedHead()
{
    const CodePage& page = m_task.codePage();
    QByteArray head = m_task.storage().read({m_address, body.offset}).toByteArray();
    for (Span* part : {&query, &path}) {
        const QByteArray escaped =
            convert(head.mid(part->offset, part->length), page, CodePage::latin1()).bytes;
        const QByteArray plain = convert(unescapeUrl(escaped), CodePage::latin1(), page).bytes;
        head.replace(part->offset, part->length, plain);
        for (Span* later : {&query, &version, &host, &headers}) {
            if (later->offset > part->offset)
                later->offset -= part->length - int(plain.size());
        }
        part->length = int(plain.size());
    }
    return head;
}

QList<Detail> RequestBlock::prepare(const Route& route)
{
    const std::optional<Request>& request = m_task.web().request;
    const bool unescapes = route.unescapes && request;
    if (body.length == 0 && !unescapes)
        return {};

    QList<Detail> details;
    const QByteArray type =
        request ? mediaTypeOf(headerValue(request->headers, "Content-Type")) : QByteArray();
    const QByteArray head = unescapes ? unescapedHead() : QByteArray();
    QByteArray data = m_task.storage().read(extentOf(body)).toByteArray();
    if (unescapes) {
        const bool isForm = request->methodIs("POST") && type == "application/x-www-form-urlencoded";
        data = isForm ? unescapeUrl(data, Plus::AsBlank) : data;
        details.append({u"Unescaped"_s, isForm ? u"the URL and the form"_s : u"the URL"_s});
    }

    const std::optional<Conversion> pages = conversionFor(m_task, route);
    const bool chosen = route.converting == Route::Converting::AsChosen;
    const bool converts = pages && (chosen || isTextMediaType(type));
    QString how =
        pages ? u"not converted, since it is not text"_s : u"not converted, as the analyzer asked"_s;
    if (converts) {
        const bool checked = m_task.isTracing() && needsConvertedBody(m_task, route);
        if (m_task.isTracing()) {
            const QString why = chosen ? u"the analyzer chose it"_s : requestCharsetReason(m_task);
            how = pages->client->title() + u" → "_s + pages->host->title() + ", because " + why;
            if (checked)
                checkAssumedCharset(m_task, data, *pages->client, why);
        }
        data = checked ? fromClient(m_task, data, *pages, u"the request body"_s)
                       : quietlyFromClient(m_task, data, *pages);
    }

    const int start = unescapes ? int(head.size()) : body.offset;
    replace(unescapes ? 0 : start, head + data);
    body = {start, int(std::min<qsizetype>(data.size(), blockLength - start))};
    if (body.length > 0) {
        m_task.storage().overlay(m_address + start,
                                 converts ? shownPage(m_task, *pages->host) : requestCharset(m_task));
        if (m_task.isTracing())
            details.append({u"Request body"_s, how});
    }
    return details;
}

} // namespace eyecatcher
