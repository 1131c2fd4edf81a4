#include "core/http/Framing.h"

#include "core/http/Response.h"

// Beast 1.74 wrongly asserts that five bytes follow when it resumes inside a last chunk, which lets a
// client that pauses there end the program. What it does without the assertion is right.
#define BOOST_DISABLE_ASSERTS
#include <boost/beast/http/basic_parser.hpp>
#include <boost/beast/http/status.hpp>

#include <limits>

namespace eyecatcher {

class Framing::Parser {
public:
    virtual ~Parser() = default;
    virtual qsizetype feed(QByteArrayView bytes) = 0;
    virtual bool done() const = 0;

    Message message;
    Fault fault = Fault::None;
    quint64 announced = 0;
    bool inBody = false;
};

namespace {

namespace beast = boost::beast;
using BeastError = beast::http::error;

QByteArray copyOf(beast::string_view text)
{
    return {text.data(), qsizetype(text.size())};
}

Framing::Fault faultOf(const beast::error_code& error, bool inBody)
{
    using Fault = Framing::Fault;
    if (inBody)
        return Fault::Chunk;
    switch (static_cast<BeastError>(error.value())) {
    case BeastError::bad_method: return Fault::Method;
    case BeastError::bad_target: return Fault::Target;
    case BeastError::bad_version: return Fault::Version;
    case BeastError::bad_line_ending: return Fault::LineEnd;
    case BeastError::bad_content_length: return Fault::ContentLength;
    case BeastError::bad_transfer_encoding: return Fault::TransferEncoding;
    default: return Fault::Header;
    }
}

template <bool IsRequest>
class BeastParser final : public Framing::Parser, private beast::http::basic_parser<IsRequest> {
public:
    BeastParser()
    {
        // The callers have limits of their own. Beast 1.74 takes "no limit" for a limit of nothing.
        this->header_limit(std::numeric_limits<std::uint32_t>::max());
        this->body_limit(std::numeric_limits<std::uint64_t>::max());
        message.headers.reserve(8);
    }

    qsizetype feed(QByteArrayView bytes) override
    {
        qsizetype used = 0;
        while (used < bytes.size() && !this->is_done() && fault == Framing::Fault::None) {
            beast::error_code error;
            const bool wasInBody = inBody;
            used += this->put(boost::asio::const_buffer(bytes.data() + used, bytes.size() - used), error);
            if (error == BeastError::need_more)
                break;
            if (error)
                fault = faultOf(error, wasInBody);
        }
        return used;
    }

    bool done() const override { return this->is_done(); }

private:
    using Error = beast::error_code;
    using Text = beast::string_view;

    void on_request_impl(beast::http::verb, Text method, Text target, int version, Error&) override
    {
        message.method = copyOf(method);
        message.target = copyOf(target);
        message.http11 = version >= 11;
    }
    void on_response_impl(int status, Text reason, int version, Error&) override
    {
        message.status = status;
        message.reason = copyOf(reason);
        message.http11 = version >= 11;
    }
    void on_field_impl(beast::http::field, Text name, Text value, Error&) override
    {
        (inBody ? message.trailers : message.headers).append({copyOf(name), copyOf(value)});
    }
    void on_header_impl(Error&) override
    {
        inBody = true;
        announced = this->content_length().value_or(0);
    }
    void on_body_init_impl(const boost::optional<std::uint64_t>&, Error&) override {}
    std::size_t on_body_impl(Text bytes, Error&) override
    {
        message.body.append(bytes.data(), qsizetype(bytes.size()));
        return bytes.size();
    }
    void on_chunk_header_impl(std::uint64_t size, Text, Error&) override
    {
        announced += std::min<quint64>(size, std::numeric_limits<quint64>::max() - announced);
    }
    std::size_t on_chunk_body_impl(std::uint64_t, Text bytes, Error& error) override
    {
        return on_body_impl(bytes, error);
    }
    void on_finish_impl(Error&) override {}
};

} // namespace

QByteArray reasonPhrase(int status)
{
    const beast::http::status known = beast::http::int_to_status(unsigned(status));
    return known == beast::http::status::unknown ? "Unknown"_ba : copyOf(beast::http::obsolete_reason(known));
}

Framing::Framing(Kind kind)
{
    if (kind == Kind::Request)
        m_parser = std::make_unique<BeastParser<true>>();
    else
        m_parser = std::make_unique<BeastParser<false>>();
}

Framing::~Framing() = default;

void Framing::putHead(QByteArrayView head)
{
    m_parser->feed(head);
    if (!m_parser->inBody && m_parser->fault == Fault::None)
        m_parser->fault = Fault::Header;
}

qsizetype Framing::putBody(QByteArrayView bytes)
{
    return m_parser->feed(bytes);
}

Framing::Fault Framing::fault() const
{
    return m_parser->fault;
}

bool Framing::isDone() const
{
    return m_parser->done();
}

quint64 Framing::announcedLength() const
{
    return m_parser->announced;
}

Framing::Message& Framing::message()
{
    return m_parser->message;
}

} // namespace eyecatcher
