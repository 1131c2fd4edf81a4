#include "core/http/RequestReader.h"
#include "core/http/Response.h"
#include "tests/support/Suite.h"

using namespace eyecatcher;

namespace {

QByteArray post(const QByteArray& rest)
{
    return "POST /a HTTP/1.1\r\nHost: h\r\n" + rest;
}

QByteArray chunked(const QByteArray& body)
{
    return post("Transfer-Encoding: chunked\r\n\r\n" + body);
}

/// "host path?query body trailer=value", or the status of a refusal, for each request in the pieces.
QByteArray readAll(const QByteArrayList& pieces)
{
    RequestReader reader;
    QByteArrayList read;
    const auto note = [&read](const Request& request) {
        QByteArray text = request.part(request.host).toByteArray() + ' ' +
                          request.part(request.path).toByteArray() + '?' +
                          request.part(request.query).toByteArray() + ' ' + request.body;
        for (const Header& trailer : request.trailers)
            text += ' ' + trailer.name + '=' + trailer.value;
        read << (request.refusal ? QByteArray::number(request.refusal->status) : text.trimmed());
    };
    for (const QByteArray& piece : pieces) {
        reader.feed(piece);
        while (const std::optional<Request> request = reader.next(100))
            note(*request);
        // A connection asks again whenever something else wakes it.
        if (const std::optional<Request> request = reader.next(100))
            note(*request);
    }
    if (const std::optional<Request> request = reader.finish(Silence::Closed))
        note(*request);
    return read.join('|');
}

} // namespace

class RequestReaderTest : public QObject {
    Q_OBJECT

private slots:
    void aResponseShowsEveryHeaderBesideAnOddOne()
    {
        const Response response =
            parseResponse("HTTP/1.1 200 OK\r\nConnection: Keep-Alive; timeout=5\r\nA: 1\r\n\r\nbody")
                .value_or(Response());
        QCOMPARE(headerLines(response.headers), "Connection: Keep-Alive; timeout=5\r\nA: 1\r\n");
        QCOMPARE(response.body, "body");
    }

    void readsHoweverSplit_data()
    {
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QByteArray>("expected");
        const auto row = [](const char* name, const QByteArray& bytes, const QByteArray& expected) {
            QTest::newRow(name) << bytes << expected;
        };
        row("query and port", "GET /a?b=1 HTTP/1.1\r\nhoSt:\th:80\r\nEmpty:\r\n\r\n", "h /a?b=1");
        row("IPv6 host", "GET / HTTP/1.1\r\nHost: [::1]:80\r\n\r\n", "[::1] /?");
        row("absolute URI", "GET http://u:1/a?b HTTP/1.1\r\nHost: h\r\n\r\n", "u /a?b");
        row("1.0 without Host", "GET / HTTP/1.0\r\n\r\n", "/?");
        row("1.0 without a length", "POST / HTTP/1.0\r\n\r\nabc", "/? abc");
        row("1.1 without a length", post("\r\n"), "h /a?");
        row("pipelined", "\r\n" + post("Content-Length: 2\r\n\r\nab\r\n") + post("\r\n"), "h /a? ab|h /a?");
        row("only the last chunk", chunked("0\r\n\r\n") + post("\r\n"), "h /a?|h /a?");
        row("only trailers", chunked("0\r\nA: b\r\n\r\n"), "h /a?  A=b");
        row("chunks",
            chunked("1;x=\"y\"\r\na\r\nA\r\n0\r\n\r\n56789\r\n000;z\r\nA: b\r\nC: d\r\n\r\n") + post("\r\n"),
            "h /a? a0\r\n\r\n56789 A=b C=d|h /a?");
        row("two chunked", chunked("1\r\na\r\n0\r\n\r\n").repeated(2), "h /a? a|h /a? a");

        row("no Host", "GET / HTTP/1.1\r\n\r\n", "400");
        row("two Hosts", post("Host: i\r\n\r\n"), "400");
        row("no version", "GET /\r\n\r\n", "400");
        row("no leading slash", "GET a HTTP/1.1\r\nHost: h\r\n\r\n", "400");
        row("* is only for OPTIONS", "GET * HTTP/1.1\r\nHost: h\r\n\r\n", "400");
        row("TLS", "\x16\x03\x01", "400");
        row("bare LF", "GET / HTTP/1.1\nHost: h\n\n", "400");
        row("folded", post("A: b\r\n c\r\n\r\n"), "400");
        row("blank before the colon", post("A : b\r\n\r\n"), "400");
        row("control in a value", post("A: \x07\r\n\r\n"), "400");
        row("two lengths", post("Content-Length: 1\r\nContent-Length: 2\r\n\r\nab"), "400");
        row("signed length", post("Content-Length: +1\r\n\r\na"), "400");
        row("length and chunks", post("Content-Length: 5\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n"),
            "400");
        row("chunks in 1.0", "POST / HTTP/1.0\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n", "400");
        row("bad chunk size", chunked("x\r\na\r\n0\r\n\r\n"), "400");
        row("long chunk", chunked("1\r\nab\r\n0\r\n\r\n"), "400");
        row("bad trailer", chunked("0\r\nno colon\r\n\r\n"), "400");
        row("cut in the head", post("A"), "400");
        row("cut in the body", post("Content-Length: 2\r\n\r\na"), "400");
        row("cut in the last chunk", chunked("0\r\n\r"), "400");
        row("nothing after a refusal", post("Content-Length: x\r\n\r\n") + post("\r\n"), "400");
        row("long body", post("Content-Length: 101\r\n\r\n"), "413");
        row("long chunks", chunked("1\r\na\r\n64\r\n"), "413");
        row("a vast chunk", chunked("2\r\nab\r\nFFFFFFFFFFFF\r\n"), "413");
        row("size beyond 64 bits", chunked("10000000000000001\r\na\r\n0\r\n\r\n"), "400");
        row("expectation", post("Expect: more\r\n\r\n"), "417");
        row("coding", post("Transfer-Encoding: gzip\r\n\r\n"), "501");
        row("1.2", "GET / HTTP/1.2\r\nHost: h\r\n\r\n", "505");
        row("2.0", "GET / HTTP/2.0\r\nHost: h\r\n\r\n", "505");
    }
    void readsHoweverSplit()
    {
        QFETCH(const QByteArray, bytes);
        QFETCH(const QByteArray, expected);
        QByteArrayList single;
        for (qsizetype at = 0; at < bytes.size(); ++at) {
            QCOMPARE(readAll({bytes.first(at), bytes.sliced(at)}), expected);
            single << bytes.sliced(at, 1);
        }
        QCOMPARE(readAll(single), expected);
    }

    void boundsWhatIsNotBody()
    {
        const QByteArray filler(40'000, 'a');
        QCOMPARE(parseRequest(post("A: " + filler), 100).refusal->kind, Refusal::Kind::HeadTooLong);
        for (const QByteArray& start : {"1;"_ba, "0\r\nA: "_ba}) {
            RequestReader reader;
            reader.feed(chunked(start + filler));
            QVERIFY(reader.next(100).value_or(Request()).refusal);
        }
    }
};

EYECATCHER_TEST(RequestReaderTest)
#include "RequestReaderTest.moc"
