#include "core/http/RequestReader.h"

#include "core/http/RequestHead.h"

#include <algorithm>

namespace eyecatcher {
namespace {

qsizetype skipEmptyLines(const QByteArray& bytes)
{
    qsizetype start = 0;
    while (QByteArrayView(bytes).sliced(start).startsWith("\r\n"))
        start += 2;
    return start;
}

/// Just past the first empty line, however its lines end; -1 when there is none yet.
qsizetype findEndOfHead(const QByteArray& bytes, qsizetype from)
{
    for (qsizetype at = bytes.indexOf('\n', from); at >= 0; at = bytes.indexOf('\n', at + 1)) {
        const QByteArrayView rest = QByteArrayView(bytes).sliced(at + 1);
        if (rest.startsWith('\n'))
            return at + 2;
        if (rest.startsWith("\r\n"))
            return at + 3;
    }
    return -1;
}

} // namespace

RequestReader::RequestReader() = default;
RequestReader::~RequestReader() = default;

void RequestReader::feed(QByteArrayView bytes)
{
    if (!m_refused)
        m_buffer.append(bytes);
}

bool RequestReader::readHead()
{
    // RFC 9112 lets a client send empty lines between requests.
    if (const qsizetype start = skipEmptyLines(m_buffer); start > 0) {
        m_buffer.remove(0, start);
        m_seen = 0;
    }
    if (m_buffer.isEmpty())
        return false;
    const qsizetype end = findEndOfHead(m_buffer, std::max<qsizetype>(m_seen - 2, 0));
    m_seen = end < 0 ? m_buffer.size() : end;
    const bool notHttp = m_buffer[0] != '\r' && !isToken(QByteArrayView(m_buffer).first(1));
    if (end < 0 && m_seen <= longestHead && !notHttp)
        return false;

    m_request.head = m_buffer.first(std::min<qsizetype>(m_seen, longestHead));
    m_framing = std::make_unique<Framing>(Framing::Kind::Request);
    if (notHttp || m_seen > longestHead) {
        markRequestLine(m_request);
        m_request.refusal =
            notHttp ? Refusal{Refusal::Kind::Malformed, 400, "the data does not start like an HTTP request"}
                    : Refusal{Refusal::Kind::HeadTooLong, 400,
                              u"the request line and headers pass the limit of %1 bytes"_s.arg(longestHead)};
        return true;
    }
    readRequestHead(m_request, *m_framing);
    if (m_request.refusal)
        return true;

    const Header* expect = m_request.http11 ? findHeader(m_request.headers, "Expect") : nullptr;
    if (expect && expect->value.toLower() != "100-continue")
        m_request.refusal = {Refusal::Kind::Unsupported, 417,
                             "the only expectation that can be met is 100-continue"};
    m_expectsContinue = expect != nullptr;
    m_untilSilence = !m_request.http11 && !findHeader(m_request.headers, "Content-Length") &&
                     (m_request.methodIs("POST") || m_request.methodIs("PUT"));
    return true;
}

void RequestReader::readBody(qint64 longestBody)
{
    if (!m_untilSilence && m_framing->announcedLength() <= quint64(longestBody))
        m_seen += m_framing->putBody(QByteArrayView(m_buffer).sliced(m_seen));
    const quint64 length = m_untilSilence ? m_buffer.size() - m_seen : m_framing->announcedLength();
    // Chunk sizes, extensions and trailers are not body, so they need a limit of their own.
    const bool bloated =
        !m_untilSilence && !m_framing->isDone() &&
        (m_buffer.size() - m_seen > longestHead || m_seen > 8 * longestBody + 2LL * longestHead);
    if (length > quint64(longestBody)) {
        m_request.refusal = {Refusal::Kind::BodyTooLong, 413,
                             u"the body of %1 bytes passes the limit of %2"_s.arg(length).arg(longestBody),
                             qint64(std::min<quint64>(length, INT64_MAX))};
    } else if (m_framing->fault() != Framing::Fault::None || bloated) {
        m_request.refusal = {Refusal::Kind::Malformed, 400,
                             "the body is not in chunks of a hex size, CR LF, that many bytes, and CR LF"};
    }
}

std::optional<Request> RequestReader::next(qint64 longestBody)
{
    if (m_refused || (!m_framing && !readHead()))
        return {};
    if (!m_request.refusal)
        readBody(longestBody);
    if (m_request.refusal)
        return take(m_buffer.size());
    if (m_untilSilence || !m_framing->isDone())
        return {};
    m_request.body = std::move(m_framing->message().body);
    m_request.trailers = std::move(m_framing->message().trailers);
    return take(m_seen);
}

std::optional<Request> RequestReader::finish(Silence silence)
{
    if (m_refused || m_buffer.isEmpty())
        return {};
    if (m_untilSilence) {
        m_request.body = m_buffer.mid(m_seen);
        return take(m_buffer.size());
    }
    QString missing = "before the empty line that ends its headers";
    if (!m_framing) {
        m_request.head = m_buffer;
        markRequestLine(m_request);
    } else if (m_request.contentLength > 0) {
        missing = u"after %1 of the %2 bytes of its body"_s.arg(m_framing->message().body.size())
                      .arg(m_request.contentLength);
    } else {
        missing = "before its last chunk";
    }
    m_request.refusal = silence == Silence::TimedOut
                            ? Refusal{Refusal::Kind::TimedOut, 408, "the request timed out " + missing}
                            : Refusal{Refusal::Kind::Malformed, 400, "the request ended " + missing};
    return take(m_buffer.size());
}

Request RequestReader::take(qsizetype length)
{
    Request request = std::exchange(m_request, {});
    if (length == m_buffer.size()) {
        request.raw = std::exchange(m_buffer, {});
    } else {
        request.raw = m_buffer.first(length);
        m_buffer.remove(0, length);
    }
    m_refused = request.refusal.has_value();
    m_framing.reset();
    m_seen = 0;
    m_expectsContinue = m_untilSilence = false;
    return request;
}

Request parseRequest(const QByteArray& bytes, qint64 longestBody, Silence silence)
{
    RequestReader reader;
    reader.feed(bytes);
    std::optional<Request> request = reader.next(longestBody);
    if (!request)
        request = reader.finish(silence);
    return request ? std::move(*request)
                   : Request{.raw = bytes,
                             .refusal = Refusal{Refusal::Kind::Malformed, 400, "the request is empty"}};
}

} // namespace eyecatcher
