#pragma once

#include "core/pipeline/stages/Outcome.h"

namespace eyecatcher {

/// The 32K block in which programs get the request: request line, headers, empty line and as much of the body
/// as fits. Its head is in the region's code page from the start; its body is converted after the analyzer.
class RequestBlock {
public:
    explicit RequestBlock(Task& task);

    Address address() const { return m_address; }
    /// The bytes in use.
    int length() const { return body.end(); }
    Extent extentOf(Span span) const { return {m_address + span.offset, span.length}; }
    /// The bytes of the body that did not fit.
    qint64 lost() const { return m_lost; }

    /// Adds the next piece of a request that is not HTTP.
    void append(const QByteArray& piece);
    /// Takes the analyzer's length for the body. What it cut becomes nulls.
    void resizeBody(int length);
    /// Unescapes and converts as the route says, and describes what it did.
    QList<Detail> prepare(const Route& route);

    Span method;
    Span path;
    Span query;
    Span version;
    Span host;
    Span headers;
    Span body;

private:
    QByteArray unescapedHead();
    void replace(int offset, const QByteArray& bytes);

    Task& m_task;
    Address m_address;
    qint64 m_lost = 0;
};

/// The pages between which the body and a hand-built response are converted; nothing when they are not.
std::optional<Conversion> conversionFor(Task& task, const Route& route);

} // namespace eyecatcher
