#include "core/http/WireRequest.h"
#include "core/trace/files/Curl.h"
#include "core/trace/files/Har.h"
#include "core/trace/files/Masking.h"
#include "tests/support/Files.h"
#include "tests/support/Suite.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

using namespace eyecatcher;

/// An import gives what the browser sent, or says what it lacks.
class BrowserImportsTest : public QObject {
    Q_OBJECT

    static void addColumns()
    {
        QTest::addColumn<QString>("source");
        QTest::addColumn<QByteArray>("sent");
        QTest::addColumn<QString>("note");
    }

    static void row(const char* name, const QString& source, const QByteArray& sent, const char* note = "")
    {
        QTest::newRow(name) << source << sent << note;
    }

    static void verify(const ImportedRequests& imported)
    {
        QFETCH(const QByteArray, sent);
        QFETCH(const QString, note);
        const QByteArray bytes = toWire(imported.drafts.value(0)).bytes + "<end>";
        QVERIFY2(bytes.contains(sent), bytes);
        const QString said = imported.notes.value(0).toString();
        QVERIFY2(imported.notes.size() == (note.isEmpty() ? 0 : 1) && said.contains(note), qPrintable(said));
    }

private slots:
    void archives_data();
    void archives();
    void commands_data();
    void commands();
    void exportsListCookies();
    void maskedTracesKeepTheNamesOfCookies();
    void aBlankAfterTheLastCaretIsNamed();
};

// moc loses its way in the raw strings of these, and has no need of them.
#ifndef Q_MOC_RUN

void BrowserImportsTest::archives_data()
{
    addColumns();
    const auto form = [](const char* value, int length) {
        return uR"("bodySize": %1, "postData": {"mimeType": "application/x-www-form-urlencoded", "text": "",
                       "params": [{"name": "a", "value": "%2"}]})"_s.arg(QString::number(length), value);
    };
    row("encoded", form("x%40y+z", 9), "\na=x%40y+z<end>");
    row("decoded", form("x@y z", 9), "\na=x%40y+z<end>");
    row("decoded, and looks encoded", form("%40+", 10), "\na=%2540%2B<end>");
    row("a bare percent", form("5%", -1), "\na=5%25<end>");
    row("no length", form("x%40y", -1), "\na=x%40y<end>", "entry 1: the archive does not say");
    row("no body", R"("headers": [{"name": "Content-Length", "value": "12"}])", "\r\n\r\n<end>", "12 bytes");
    row("part of a body", R"("bodySize": 9, "postData": {"text": "abc"})", "abc<end>", "9 bytes");
    row("Latin-1", R"("bodySize": 1, "postData": {"mimeType": "a/b; charset=iso-8859-1", "text": "é"})",
        "\n\xE9<end>");
    row("upload", R"("postData": {"mimeType": "multipart/form-data; boundary=b", "params": [
                {"name": "n", "value": 1}, {"name": "scan", "fileName": "a.png"}]})",
        "--b\r\nContent-Disposition: form-data; name=\"n\"\r\n\r\n1\r\n--b\r\n", "uploaded as scan");
    row("cookies", R"("cookies": [{"name": "a", "value": "1"}, {"name": "b", "value": "2"}])",
        "Cookie: a=1; b=2\r\n");
    row("query", R"("queryString": [{"name": "q", "value": "a b"}])", "POST /?q=a%20b ");
    row("masked", R"("headers": [{"name": "Cookie", "value": "******"}])", "Cookie", "is masked");
    row("a masked cookie", R"("headers": [{"name": "Cookie", "value": "a=*"}])", "Cookie", "is masked");
    row("not HTTP", R"("bodySize": 0}}, {"request": {"url": "wss://h/"}}, {"request": {"url": "WSS://h")",
        "POST", "entries 2, 3: left out");
}

void BrowserImportsTest::commands_data()
{
    addColumns();
    row("cmd, one line", R"(curl "http://h/?a=1^&b=7^%^2C8" --compressed)", "/?a=1&b=7%2C8 ");
    row("cmd, an ampersand alone", R"(curl "http://h/?a=1^&b=2")", "/?a=1&b=2 ", "those of Windows");
    row("cmd, no quotes", "curl http://h/?a=1^&b=2", "/?a=1&b=2 ", "those of Windows");
    row("cmd, brackets", R"(curl "http://h/" -d "a^[0^]=1")", "\na[0]=1<end>", "those of Windows");
    row("sh, an empty line's pattern", R"(curl "http://h/" -d "re=^$")", "\nre=^$<end>");
    row("sh, a comment's pattern", R"(curl "http://h/" -d "re=^#.*&b=^@")", "\nre=^#.*&b=^@<end>");
    row("either", R"(curl "http://h/" -d "to=a^@b")", "\nto=a^@b<end>", "taken for data");
    row("cmd, JSON", R"(curl "h" --data-raw "^{^\^"a^\^":^\^"it 's^\^"^}")", R"({"a":"it 's"}<end>)");
    row("cmd, an option first", R"(curl.exe -X PUT ^"http://h/?a=^%^41^")", "PUT /?a=%41 ");
    row("cmd, doubled quotes", R"(curl "h" --data "{""a"":""""}")", R"({"a":""}<end>)");
    row("cmd, multipart",
        "curl ^\"h^\" -H ^\"Content-Type: multipart/mixed; boundary=b^\" -d "
        "^\"--b^\n\n^\n\nx^\n\n--b--^\n\n^\"",
        "\n--b\r\n\r\nx\r\n--b--\r\n<end>");
    row("sh, a pattern", R"(curl h -d "^[a-z]+$")", "\n^[a-z]+$<end>");
    row("sh, single quotes", "curl 'h' -d '^&^%^'", "\n^&^%^<end>");
    row("no-break spaces", "curl\u00A0h\u00A0-d\u00A0'a\u00A0z'", "\na\xC2\xA0z<end>");
    row("brackets", R"(curl 'http://h/?a\[0\]=1')", "/?a[0]=1 ");
    row("a range", "curl 'http://h/[1-3]'", "/[1-3] ", "each of [1-3]");
    row("a part's type", "curl h -F 'a=\"x;y\";type=text/csv'",
        "name=\"a\"\r\nContent-Type: text/csv\r\n\r\nx;y\r\n");
    row("an upload",
        R"(curl h -H 'Content-Type: multipart/form-data; boundary=b' --data-raw )"
        R"($'--b\r\nContent-Disposition: form-data; name="f"; filename="a"\r\n\r\n\r\n--b--\r\n')",
        "--b--", "uploaded as f");
    row("a certificate", "curl ^\"h^\" ^\n -s &\ncurl ^\"h^\" --cert a.pem", "GET",
        "a.sh:3:1: curl's option --cert");
}

void BrowserImportsTest::archives()
{
    QFETCH(const QString, source);
    const test::Folder folder;
    verify(requestsInHar(
        folder.write("a.har", R"({"log": {"entries": [{"request": {"method": "POST", "url": "http://h/", )" +
                                  source.toUtf8() + "}}]}}")));
}

void BrowserImportsTest::commands()
{
    QFETCH(const QString, source);
    verify(requestsInCurl(source, "a.sh"));
}

void BrowserImportsTest::exportsListCookies()
{
    const auto trace = std::make_shared<Trace>();
    trace->arrival.bytes = "GET / HTTP/1.1\r\nHost: h\r\nCookie: a=1; id=Zq7x=Wv9\r\nCookie: bare\r\n\r\n";
    trace->response = "HTTP/1.1 200 OK\r\nSet-Cookie: id=Kp3mRt; Path=/Kp3mRt; Domain=h.example; "
                      "Expires=Wed, 09-Jun-2021 10:18:14 GMT; HttpOnly\r\n\r\n";
    const auto listed = [&](const char* side, Credentials credentials) {
        const QJsonDocument archive = QJsonDocument::fromJson(toHar({trace}, credentials));
        return QJsonDocument(archive["log"]["entries"][0][side]["cookies"].toArray())
            .toJson(QJsonDocument::Compact);
    };
    QCOMPARE(listed("request", Credentials::Keep),
             R"([{"name":"a","value":"1"},{"name":"id","value":"Zq7x=Wv9"},{"name":"","value":"bare"}])");
    QCOMPARE(listed("request", Credentials::Mask),
             R"([{"name":"a","value":"*"},{"name":"id","value":"********"},{"name":"","value":"****"}])");
    QCOMPARE(listed("response", Credentials::Mask),
             R"([{"domain":"h.example","expires":"2021-06-09T10:18:14.000Z","httpOnly":true,"name":"id",)"
             R"("path":"/******","secure":false,"value":"******"}])");
}

void BrowserImportsTest::maskedTracesKeepTheNamesOfCookies()
{
    const auto masked = [](const QByteArray& cookies) {
        return withoutCredentials(
            Trace{.arrival = {.bytes = "GET / HTTP/1.1\r\nHost: h\r\nCookie: " + cookies + "\r\n\r\n"}});
    };
    const auto listed = [&](const QByteArray& cookies) {
        const QJsonDocument archive = QJsonDocument::fromJson(toHar({masked(cookies)}, Credentials::Mask));
        return QJsonDocument(archive["log"]["entries"][0]["request"]["cookies"].toArray())
            .toJson(QJsonDocument::Compact);
    };
    QCOMPARE(listed("a=1; sess=abcdefgh"),
             R"([{"name":"a","value":"*"},{"name":"sess","value":"********"}])");
    QCOMPARE(listed("csrftoken=abcd; id=x"),
             R"([{"name":"csrftoken","value":"****"},{"name":"id","value":"*"}])");
    QCOMPARE(listed("******************"), "[]");
    QVERIFY(
        masked("YWJjZA==; q=\"x;y=z\"; path=p")->arrival.bytes.contains(": ********; q=*******; path=*\r"));
    QCOMPARE(withoutCredentials(Trace{.response = "Set-Cookie: a=1; Path=/; Secure; b=2\r\n"})->response,
             "Set-Cookie: a=*; Path=/; Secure; b=*\r\n");
}

void BrowserImportsTest::aBlankAfterTheLastCaretIsNamed()
{
    for (const char* script : {"curl ^\"h^\" ^ \n  -H ^\"A: b^\"", "curl \"h\" ^ \r\n  -H \"A: b\"",
                               "curl 'h' \\ \n  -H 'A: b'"}) {
        QString said;
        try {
            requestsInCurl(script, "a.sh");
        } catch (const InputError& error) {
            said = error.message();
        }
        QVERIFY2(said.startsWith("a.sh:1:") && said.contains("a blank follows"), qPrintable(said));
    }
}

#endif

EYECATCHER_TEST(BrowserImportsTest)
#include "BrowserImportsTest.moc"
