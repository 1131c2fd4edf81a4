#include "core/text/CodePage.h"
#include "core/trace/Comparison.h"
#include "core/trace/StageSummary.h"
#include "core/trace/StorageViews.h"
#include "core/trace/TraceJson.h"
#include "core/trace/files/Curl.h"
#include "core/trace/files/Har.h"
#include "core/trace/files/Masking.h"
#include "core/trace/files/SavedTrace.h"
#include "tests/support/Suite.h"
#include "tests/support/TestRegion.h"

#include <QCborArray>
#include <QCborMap>
#include <QJsonDocument>

using namespace eyecatcher;
using namespace eyecatcher::test;

namespace {

/// Keeps the secret in every way that a program might.
const QMap<QString, QByteArray> hoarder{{"a.csd", "DEFINE URIMAP(A) GROUP(G) HOST(*) PATH(/*) PROGRAM(KEEP)"},
                                        {"programs/KEEP.js", R"(function main(commarea, cics) {
        const secret = 'Zq7xWv9kPm';
        const pieces = cics.getmain(40);
        for (let at = 0; at < secret.length; at += 2)
            pieces.setText(at, secret.substr(at, 2));
        cics.getmain(8).setText(0, secret.substr(0, 5).toUpperCase());
        cics.getmain(10).setBytes(0, secret.split('').map(letter => letter.charCodeAt(0)));
        cics.exec('WRITEQ TS', {queue: 'Q', from: secret});
        cics.log('saw ' + secret);
        throw new Error('bad ' + secret);
    })"}};

QByteArray posted(const QByteArray& type, const QByteArray& body)
{
    return "POST /a HTTP/1.1\r\nHost: localhost:8080\r\nContent-Type: " + type +
           "\r\nContent-Length: " + QByteArray::number(body.size()) + "\r\n\r\n" + body;
}

QByteArray everyByte()
{
    QByteArray bytes = "-";
    for (int byte = 0; byte < 256; ++byte)
        bytes += char(byte);
    return bytes;
}

QString refusalOf(const std::function<void()>& action)
{
    try {
        action();
    } catch (const InputError& error) {
        return error.message();
    }
    return "accepted";
}

/// Does all that the window does with a trace.
void browse(const Trace& trace)
{
    summariseStages(&trace);
    firstCause(trace);
    compareTraces(trace, trace);
    exchangeToJson(trace);
    for (int step = 0; step <= trace.lastStep(); ++step) {
        for (const StorageView& view : viewsAt(trace, step))
            subjectOf(trace, step, view);
    }
}

/// The value with its `index`th integer replaced.
QCborValue withInteger(const QCborValue& value, int& index, qint64 number)
{
    QCborMap map;
    QCborArray array;
    for (const auto& entry : value.toMap())
        map.insert(entry.first, withInteger(entry.second, index, number));
    for (const QCborValue item : value.toArray())
        array.append(withInteger(item, index, number));
    return value.isMap() ? map : value.isArray() ? array : value.isInteger() && index-- == 0 ? number : value;
}

const char* const browserArchive = R"({"log": {"version": "1.2", "entries": [
    {"request": {"method": "GET", "url": "data:image/png;base64,AAAA"}},
    {"request": {"method": "POST", "url": "https://shop.example/cart?a=1#top", "httpVersion": "http/2.0",
        "headers": [{"name": ":authority", "value": "shop.example"}, {"name": ":method", "value": "POST"},
                    {"name": "cookie", "value": "a=1"}, {"name": "cookie", "value": "b=2"},
                    {"name": "content-length", "value": "99"}],
        "postData": {"mimeType": "application/x-www-form-urlencoded",
                     "params": [{"name": "q", "value": "a&b"}]}}}]}})";

void addCurlRows()
{
    const QByteArray form = "application/x-www-form-urlencoded";
    QTest::newRow("Chrome, bash") << "curl 'http://localhost:8080/a' \\\n  -H 'Content-Type: text/plain' \\\n"
                                     "  --data-raw $'it\\'s\\r\\n\\u00e9' \\\n  --compressed"
                                  << posted("text/plain", "it's\r\n\xC3\xA9");
    QTest::newRow("Chrome, cmd")
        << "curl ^\"http://localhost:8080/a^\" ^\r\n  -H ^\"Content-Type: text/plain^\" ^\r\n"
           "  --data-raw ^\"^[^\\^\"a^\\^\"^] $x^\""
        << posted("text/plain", "[\"a\"] $x");
    QTest::newRow("joined options") << "curl -sSXPOST localhost:8080/a -da=1 --data-urlencode \"b=x y&\""
                                    << posted(form, "a=1&b=x+y%26");
    QTest::newRow("query and user") << "curl -G -u Aladdin:'open sesame' -d a=1 http://h/p"
                                    << "GET /p?a=1 HTTP/1.1\r\nHost: h\r\n"
                                       "Authorization: Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==\r\n\r\n"_ba;
    QTest::newRow("-H wins")
        << "curl h -u a:b -H 'authorization: Bearer t' -H 'Referer: r' -e s -A x -H User-Agent:"
        << "GET / HTTP/1.1\r\nHost: h\r\nauthorization: Bearer t\r\nReferer: r\r\n\r\n"_ba;
    QTest::newRow("options given twice")
        << "curl h -A one -A two -b a=1 -b c=2"
        << "GET / HTTP/1.1\r\nHost: h\r\nUser-Agent: two\r\nCookie: a=1; c=2\r\n\r\n"_ba;
    QTest::newRow("braces are not variables") << "curl localhost:8080/a -d '{{x}}'" << posted(form, "{{x}}");
    QTest::newRow("< is not a file") << "curl localhost:8080/a -d '< a.txt'" << posted(form, "< a.txt");
}

void addSecretRows()
{
    const auto withHeader = [](const QByteArray& line) {
        return "GET /a HTTP/1.1\r\nHost: h\r\n" + line + "\r\n\r\n";
    };
    QTest::newRow("Basic") << withHeader("Authorization: Basic " + "ann:Zq7xWv9kPm"_ba.toBase64());
    QTest::newRow("Bearer") << withHeader("authorization: Bearer Zq7xWv9kPm");
    QTest::newRow("proxy") << withHeader("Proxy-Authorization: Zq7xWv9kPm");
    QTest::newRow("cookie") << withHeader("Cookie: a=1; session=Zq7xWv9kPm");
    QTest::newRow("API key") << withHeader("X-API-Key: Zq7xWv9kPm");
    QTest::newRow("query") << "GET /a?x=1&access_token=Zq7xWv9kPm HTTP/1.0\r\n\r\n"_ba;
    QTest::newRow("escaped form") << posted("application/x-www-form-urlencoded", "password=Zq7%78Wv9kPm&x=1");
    QTest::newRow("JSON") << posted("application/json", R"({"a": {"clientSecret" : "Zq7\u0078Wv9kPm"}})");
    QTest::newRow("multipart") << posted(
        "multipart/form-data; boundary=b",
        "--b\r\nContent-Disposition: form-data; name=\"pwd\"\r\n\r\nZq7xWv9kPm\r\n--b--");
    QTest::newRow("across chunks") << "POST /a HTTP/1.1\r\nHost: h\r\nTransfer-Encoding: chunked\r\n\r\n"
                                      "3\r\ntok\r\n6\r\nen=Zq7\r\n7\r\nxWv9kPm\r\n0\r\n\r\n"_ba;
}

} // namespace

class TraceFilesTest : public QObject {
    Q_OBJECT

    TestRegion m_tour{"tour"};
    Folder m_folder;

private slots:
    void keepsEverything()
    {
        const TracePtr edited = m_tour.run("GET /accounts/42", {"program.return:ACCT-BAL=7"});
        const std::vector<TracePtr> traces{m_tour.region().fork(*edited, {}), edited,
                                           m_tour.run("GET /accounts/13")};
        saveTraces(m_folder.path("a.ectrace"), traces, Credentials::Keep);
        const std::vector<TracePtr> loaded = loadTraces(m_folder.path("a.ectrace"));
        QCOMPARE(loaded.size(), traces.size());
        for (std::size_t index = 0; index < traces.size(); ++index) {
            QCOMPARE(exchangeToJson(*loaded[index]), exchangeToJson(*traces[index]));
            QCOMPARE(loaded[index]->started, traces[index]->started);
            QCOMPARE(loaded[index]->arrival.origin, Origin::File);
            QVERIFY(loaded[index]->id > traces[2]->id);
        }
        QCOMPARE(loaded[0]->parent, loaded[1]->id);
        QCOMPARE(m_tour.region().fork(*loaded[0], {})->response, traces[0]->response);
        QCOMPARE(loaded[1]->edits.at(0).bytes, QByteArray::fromHex("00000000700C"));
        QCOMPARE(loaded[2]->programs.back()->text, traces[2]->programs.back()->text);
    }

    void opensVersion1()
    {
        const std::vector<TracePtr> traces = loadTraces(sourcePath("tests/data/version-1.ectrace"));
        QCOMPARE(traces.at(0)->target, "/accounts/42");
        QCOMPARE(valueAt(*traces[0], "program.return", "ACCT-BAL"), "1250.75");
        QVERIFY(traces[0]->programs.back()->text.contains("HARBOUR BOOKSHOP"));
    }

    void refusesDamage()
    {
        const QByteArray good = readFile(sourcePath("tests/data/version-1.ectrace"));
        const QList<std::pair<QByteArray, QString>> rows{
            {{}, "empty"},
            {"GET / HTTP/1.1", "not a trace file"},
            {good.left(30), "cut short"},
            {good.chopped(1), "cut short"},
            {QByteArray(good).replace("RENT", "RANT"), "checksum"},
            {QByteArray(good).replace("\n", "\r\n"), "line ends"},
            {QByteArray(good).replace("TRACE 1", "TRACE 2"), "version 2"}};
        for (const auto& [bytes, cause] : rows) {
            const QString path = m_folder.write("bad.ectrace", bytes);
            const QString refusal = refusalOf([&] { loadTraces(path); });
            QVERIFY2(refusal.startsWith(path) && refusal.contains(cause), qPrintable(refusal));
        }
    }

    void survivesWrongNumbers()
    {
        QCborMap content =
            tracesToCbor({m_tour.run("GET /accounts/13", {"program.call:ACCT-STATUS=N"})}).toMap();
        const QCborValue traces = content.value("traces");
        int refused = 0;
        for (int which = 0, left = -1; left < 0; which += 3) {
            left = which;
            content[u"traces"_s] = withInteger(traces, left, std::array{-7, 99, INT_MAX, 0}[which % 4]);
            try {
                browse(*tracesFromCbor(content).at(0));
            } catch (const ValueError&) {
                ++refused;
            }
        }
        QVERIFY(refused > 0);
    }

    void masks_data()
    {
        QTest::addColumn<QByteArray>("request");
        addSecretRows();
    }
    void masks()
    {
        QFETCH(const QByteArray, request);
        TestRegion region(hoarder);
        const TracePtr trace = region.region().run({.bytes = request, .service = "WEB"});
        QVERIFY(trace->abend && trace->abend->message.contains("bad Zq7x"));
        const TracePtr masked = withoutCredentials(*trace);
        QCOMPARE(masked->arrival.bytes.size(), request.size());
        QVERIFY(!parseRequest(masked->arrival.bytes, 999).refusal);

        saveTraces(m_folder.path("m.ectrace"), {trace}, Credentials::Mask);
        QByteArray all = m_folder.read("m.ectrace") + toHar({trace}, Credentials::Mask) +
                         toCurl(trace->arrival, Credentials::Mask).toUtf8();
        for (int step = 0; step <= masked->lastStep(); ++step) {
            for (const Area& area : masked->journal.areas)
                all += masked->journal.read(area.extent, step);
        }
        for (const QString& text : {QString::fromLatin1(all), CodePage::ebcdic037().decode(all)}) {
            for (const char* part : {"Zq7", "v9kP", "YW5uOlpx"}) {
                const qsizetype at = text.indexOf(QLatin1String(part), 0, Qt::CaseInsensitive);
                QVERIFY2(at < 0, qPrintable(text.mid(at - 40, 80)));
            }
        }
    }

    void masksNothingElse()
    {
        const TracePtr trace = m_tour.run("GET /accounts/42\nCookie: n=42; on=true");
        QCOMPARE(withoutCredentials(*trace)->response, trace->response);
        const Trace page{.response =
                             "HTTP/1.1 200 OK\r\nSet-Cookie: id=abcdef\r\n\r\n<p>Password: <input>\n"};
        QCOMPARE(withoutCredentials(page)->response,
                 "HTTP/1.1 200 OK\r\nSet-Cookie: id=******\r\n\r\n<p>Password: <input>\n");
    }

    void masksEdits()
    {
        const TracePtr trace =
            m_tour.run("GET /accounts/42?token=Zq7xWv9kPm", {"program.return:ACCT-KIND=Zq7xWv9k"});
        QCOMPARE(CodePage::ebcdic037().decode(withoutCredentials(*trace)->edits.at(0).bytes), "********");
    }

    void requestsComeBack_data()
    {
        QTest::addColumn<QByteArray>("request");
        QTest::newRow("binary") << posted("image/png", everyByte());
        QTest::newRow("shell words") << posted("text/plain", "@a '$(b)' `c` \\ \"d\" %s");
        QTest::newRow("byte order mark") << posted("text/plain", "\xEF\xBB\xBFtext\r\n");
        QTest::newRow("HEAD, 1.0") << "HEAD /../a[1]?b=%20 HTTP/1.0\r\nHost: h\r\nEmpty: \r\n\r\n"_ba;
        QTest::newRow("not HTTP") << everyByte();
    }
    void requestsComeBack()
    {
        QFETCH(const QByteArray, request);
        const TracePtr trace =
            m_tour.region().run({.bytes = request, .service = "WEB", .server = {.port = 8080}});
        const QString har = m_folder.write("a.har", toHar({trace}, Credentials::Keep));
        QCOMPARE(toWire(draftsFromHar(har).at(0)).bytes, request);
        QCOMPARE(toWire(draftFromCurl(toCurl(trace->arrival, Credentials::Keep))).bytes, request);
    }

    void harHoldsBinaryResponses()
    {
        const auto trace = std::make_shared<Trace>(Trace{.response = "HTTP/1.1 201 Created\r\n\r\n\xFF\xFE"});
        const QJsonValue response =
            QJsonDocument::fromJson(toHar({trace}, Credentials::Mask))["log"]["entries"][0]["response"];
        QCOMPARE(response["status"].toInt(), 201);
        QCOMPARE(response["content"]["encoding"].toString(), "base64");
        QCOMPARE(QByteArray::fromBase64(response["content"]["text"].toString().toLatin1()), "\xFF\xFE");
    }

    void readsBrowserArchives()
    {
        const QList<RequestDraft> drafts = draftsFromHar(m_folder.write("b.har", browserArchive));
        QCOMPARE(drafts.size(), 1);
        QCOMPARE(toWire(drafts[0]).bytes,
                 "POST /cart?a=1 HTTP/1.1\r\nHost: shop.example\r\ncookie: a=1; b=2\r\n"
                 "Content-Type: application/x-www-form-urlencoded\r\nContent-Length: 7\r\n\r\nq=a%26b");
        const QByteArray injected = QByteArray(browserArchive).replace("b=2", "b\\r\\nX: y");
        QVERIFY(refusalOf([&] { draftsFromHar(m_folder.write("b.har", injected)); }).contains("entry 2"));
    }

    void readsCurl_data()
    {
        QTest::addColumn<QString>("command");
        QTest::addColumn<QByteArray>("request");
        addCurlRows();
    }
    void readsCurl()
    {
        QFETCH(const QString, command);
        QTEST(toWire(draftFromCurl(command)).bytes, "request");
    }

    void refusesCurl()
    {
        const QList<std::pair<QString, QString>> rows{{"curl 'h/a", "never closed"},
                                                      {"curl h/$(id)", "nothing is run"},
                                                      {"curl.exe h `\r\n -H \"A: b\"", "PowerShell"},
                                                      {"curl \"h/`id`\"", "nothing is run"},
                                                      {"curl h -d @a.txt", "no file"},
                                                      {"curl h --frob", "--frob"},
                                                      {"curl -H", "needs a value"},
                                                      {"wget h", "wget"},
                                                      {"curl -s", "no URL"},
                                                      {"", "found 0"}};
        for (const auto& row : rows)
            QVERIFY2(refusalOf([&] { draftFromCurl(row.first); }).contains(row.second),
                     qPrintable(row.first));
    }
};

EYECATCHER_TEST(TraceFilesTest)
#include "TraceFilesTest.moc"
