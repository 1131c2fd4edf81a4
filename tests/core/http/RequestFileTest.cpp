#include "core/http/WireRequest.h"
#include "tests/support/Files.h"
#include "tests/support/Suite.h"

using namespace eyecatcher;

namespace {

WireRequest firstOnWire(const QString& text, const QString& path = "a.http")
{
    const RequestFile file = RequestFile::parse(text, path);
    return toWire(file.requests().value(0), file.variables());
}

QByteArray posted(const QByteArray& type, const QByteArray& body)
{
    return "POST / HTTP/1.1\r\nHost: localhost\r\nContent-Type: " + type +
           "\r\nContent-Length: " + QByteArray::number(body.size()) + "\r\n\r\n" + body;
}

} // namespace

class RequestFileTest : public QObject {
    Q_OBJECT

private slots:
    void requestsGoOnTheWire_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QByteArray>("wire");
        QTest::addColumn<int>("port");
        const auto row = [](const char* name, const QString& text, const QByteArray& wire, int port = 0) {
            QTest::newRow(name) << text << wire << port;
        };
        const QByteArray get = "GET /a HTTP/1.1\r\nHost: localhost\r\n";
        const QString post = "POST /\nContent-Type: ";
        row("bare path", "/a", get + "\r\n");
        row("comments", "# a\n// b\n###\n\nget /a\n# X: 1\n\n// c\n### next\nGET /b", get + "\r\n");
        row("URL", "PUT https://h:8443?q#f HTTP/1.0",
            "PUT /?q HTTP/1.0\r\nHost: h:8443\r\nContent-Length: 0\r\n\r\n", 8443);
        row("no scheme", "[::1]:81/a", "GET /a HTTP/1.1\r\nHost: [::1]:81\r\n\r\n", 81);
        row("own Host", "/a\nhost: h:82", "GET /a HTTP/1.1\r\nhost: h:82\r\n\r\n", 82);
        row("no Host", "# @omit Host\nOPTIONS *", "OPTIONS * HTTP/1.1\r\n\r\n");
        row("variables", "@b = {{ c }}\n@c=a\nGET /{{b}}", get + "\r\n");
        row("escapes", "@v = a&b\nGET /ü x%20\n  ?a=1\n  # &no\n  &b={{%v}} HTTP/1.1",
            "GET /%C3%BC%20x%20?a=1&b=a%26b HTTP/1.1\r\nHost: localhost\r\n\r\n");
        for (const char* credentials :
             {"Aladdin open sesame", "Aladdin:open sesame", "QWxhZGRpbjpvcGVuIHNlc2FtZQ=="})
            row(credentials, "/a\nAuthorization: Basic "_qba + credentials,
                get + "Authorization: Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==\r\n\r\n");
        row("scripts", "< {% a() %}\n" + post + "a/b\n\nü\n2\n\n> {%\n b()\n%}\n<> old.json\n",
            posted("a/b", "\xC3\xBC\n2"));
        row("charset", post + "a/b; charset=IBM037\n\nA1", posted("a/b; charset=IBM037", "\xC1\xF1"));
        row("form", post + "application/x-www-form-urlencoded\n\na = 1 &\nb=x y\n&c=",
            posted("application/x-www-form-urlencoded", "a=1&b=x%20y&c="));
        row("file", post + "a/b\n\n< ./data.bin\n", posted("a/b", "\0\n\xFF{{x}}"_qba));
        row("text file", "@x = 1\n" + post + "a/b\n\n<@ text.txt", posted("a/b", "[1]"));
        row("multipart", post + "multipart/mixed; boundary=b\n\n--b\n\n< data.bin\n--b--\n",
            posted("multipart/mixed; boundary=b", "--b\r\n\r\n\0\n\xFF{{x}}\r\n--b--\r\n"_qba));
        row("own length", "/a\nContent-Length: 9\n\nab \n", get + "Content-Length: 9\r\n\r\nab");
        const QByteArray chunked = get + "Transfer-Encoding: chunked\r\n\r\n2\r\nab\r\n0\r\n\r\n";
        row("one chunk", "/a\nTransfer-Encoding: chunked\n\nab", chunked);
        row("own chunks", "/a\nTransfer-Encoding: chunked\n\n2\nab\n0\n", chunked);
        row("not HTTP", "# @raw A\\r\\n\n# @hex c1 00\n# @raw \\\\\ntcp://localhost:9000",
            "A\r\n\xC1\0\\"_qba, 9000);
    }

    void requestsGoOnTheWire()
    {
        QFETCH(QString, text);
        const test::Folder folder({{"data.bin", "\0\n\xFF{{x}}"_qba}, {"text.txt", "[{{x}}]"}});
        const WireRequest wire = firstOnWire(text, folder.path("a.http"));
        QTEST(wire.bytes, "wire");
        QTEST(wire.port, "port");
    }

    void errorsGiveTheirLine_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("cause");
        QTest::newRow("variable") << "@host = a\nGET /{{hots}}" << "Did you mean host?";
        QTest::newRow("circle") << "@a = {{a}}\nGET /{{a}}" << "a → a";
        QTest::newRow("prose") << "\nsome words" << "request line";
        QTest::newRow("no target") << "\nGET" << "request line";
        QTest::newRow("no blank line") << "POST /\n{\"a\": 1}" << "blank line";
        QTest::newRow("port") << "\nGET http://h:99999/" << "65535";
        QTest::newRow("scheme") << "\nGET ftp://h/" << "ftp";
        QTest::newRow("file") << "\nPOST /\n\n< missing.bin" << "missing.bin";
        QTest::newRow("charset") << "\nPOST /\nContent-Type: a/b; charset=iso-8859-1\n\n€" << "€";
        QTest::newRow("script") << "GET /\n> {%\n a" << "%}";
        QTest::newRow("hex") << "\n# @hex C1C" << "3 hex digits";
        QTest::newRow("escape") << "\n# @raw \\q" << "not an escape";
        QTest::newRow("no bytes") << "\ntcp://h:1" << "@raw";
    }

    void errorsGiveTheirLine()
    {
        QFETCH(QString, text);
        QFETCH(QString, cause);
        QString message;
        try {
            firstOnWire(text);
        } catch (const InputError& error) {
            message = error.message();
        }
        QVERIFY2(message.startsWith("a.http:2:") && message.contains(cause), qPrintable(message));
    }

    void aValueIsOnlyText()
    {
        const Variables variables{{"v", "1\r\nX: 2"}, {"f", "< a.txt"}};
        QVERIFY_THROWS_EXCEPTION(InputError, toWire({.headers = {{"A", "{{v}}"}}}, variables));
        QVERIFY_THROWS_EXCEPTION(InputError, toWire({.headers = {{"{{v}}", "1"}}}, variables));
        QVERIFY(toWire({.target = "/{{v}}"}, variables).bytes.startsWith("GET /1%0D%0AX:%202 "));
        const WireRequest wire = toWire({.body = "{{f}}"}, variables);
        QVERIFY(wire.bytes.endsWith("\r\n< a.txt"));
        QCOMPARE(wire.automatic, (Headers{{"Host", "localhost"}, {"Content-Length", "7"}}));
    }

    void anEditLeavesTheRestAlone()
    {
        const QByteArray before = "\xEF\xBB\xBF@v = 1\r\n### One\r\n// why\r\n#  @expect status 200\r\n";
        const QByteArray after = "\r\n\r\n> {% a() %}\r\n### Two\r\nget   /b\r\n";
        const test::Folder folder({{"a.http", before + "GET /a\r\n# X: 1\r\nY: 2" + after}});
        RequestFile file = RequestFile::read(folder.path("a.http"));
        RequestDraft draft = file.requests().first();
        QCOMPARE(draft.name + draft.directives[0].word + draft.directives[0].text, "Oneexpectstatus 200");
        QCOMPARE(draft.where.line, 5);
        draft.method = "POST";
        draft.body = "text";
        file.replace(0, draft);
        file.append({.name = "Three", .target = "/c"});
        for (const char* body : {"a\n### b", "a\n# b", "a\n> {% b %}"}) {
            draft.body = body;
            QVERIFY_THROWS_EXCEPTION(ValueError, file.replace(0, draft));
        }
        file.save();
        QCOMPARE(folder.read("a.http"),
                 before + "POST /a\r\nY: 2\r\n# X: 1\r\n\r\ntext" + after + "\r\n### Three\r\nGET /c\r\n");
    }

    void capturedBytesSurviveAFile_data()
    {
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<bool>("raw");
        QTest::newRow("usual") << "GET /a?b HTTP/1.1\r\nHost: 127.0.0.1:81\r\nAccept: */*\r\n\r\n"_qba
                               << false;
        QTest::newRow("no Host") << "POST / HTTP/1.0\r\n\r\n"_qba << false;
        QTest::newRow("last line end") << posted("a/b", "{}\n") << false;
        QTest::newRow("multipart") << posted("multipart/mixed", "--b\r\n\r\nx\r\n--b--\r\n") << false;
        QTest::newRow("names a file") << posted("a/b", "< a.txt") << true;
        QTest::newRow("names a variable") << posted("a/b", "{{a}}") << true;
        QTest::newRow("separator") << posted("a/b", "###") << true;
        QTest::newRow("bare line ends") << " GET / HTTP/1.1 \n\n \r\n= "_qba << true;
        QTest::newRow("binary") << "\0\xFF\\x\r"_qba << true;
        QTest::newRow("nothing") << QByteArray() << true;
    }

    void capturedBytesSurviveAFile()
    {
        QFETCH(QByteArray, bytes);
        QCOMPARE(escapedTextToBytes(bytesToEscapedText(bytes)), bytes);
        const RequestDraft draft = draftFromWire(bytes, 81);
        QTEST(draft.raw.has_value(), "raw");
        RequestFile file = RequestFile::parse("# @name old\n# @hex 00\n", "a.http");
        file.replace(0, draft);
        const WireRequest wire = firstOnWire(file.text());
        QCOMPARE(wire.bytes, bytes);
        QCOMPARE(wire.port, 81);
    }
};

EYECATCHER_TEST(RequestFileTest)
#include "RequestFileTest.moc"
