#include "core/server/Certificate.h"
#include "tests/e2e/Product.h"
#include "tests/support/Suite.h"

#include <QScopeGuard>
#include <QStandardPaths>
#include <QTcpServer>
#include <QTcpSocket>

using namespace eyecatcher;
using namespace eyecatcher::test;

namespace {

/// The exit status, and then all that `eyecatcher test` printed.
QByteArray testedWith(const Folder& folder, const QString& arguments)
{
    Product product(folder, "test " + arguments);
    const int status = product.status();
    return QByteArray::number(status) + ' ' + product.readAllStandardOutput() +
           product.readAllStandardError();
}

bool endedAs(const QByteArray& output, int status, const QByteArray& part)
{
    const bool fits = output.startsWith(QByteArray::number(status) + ' ') && output.contains(part);
    if (!fits)
        qWarning("%s", output.constData());
    return fits;
}

constexpr const char* nginxSettings = R"(daemon off; master_process off; pid nginx.pid; events {}
http {
    access_log off; default_type text/plain;
    client_body_temp_path t; proxy_temp_path t; fastcgi_temp_path t; uwsgi_temp_path t; scgi_temp_path t;
    server {
        listen 127.0.0.1:%1 ssl; listen 127.0.0.2:%1 ssl;
        ssl_certificate server.pem; ssl_certificate_key server.pem;
        ssl_client_certificate client.pem; ssl_verify_client optional;
        location = /cics/chunks { ssi on; ssi_types *; return 200 "HELLO"; }
        location = /cics/moved { return 302 /cics/chunks; }
        location = /cics/who { return 200 $ssl_client_verify; }
        location = /cics/locked { auth_basic cics; auth_basic_user_file users; alias users; }
    }
})";

} // namespace

class RealRegionTest : public QObject {
    Q_OBJECT

private slots:
    void agreesWithASecondEyecatcher()
    {
        const Folder folder;
        QCOMPARE(Product(folder, "new here --example tour").status(), 0);
        QCOMPARE(Product(folder, "new there --example tour").status(), 0);
        Product server(folder, "serve there --port 0");
        const QString options =
            u"here --url http://127.0.0.1:%1 --compare --junit out.xml"_s.arg(server.nextPort());
        folder.write("here/requests/more.http", "# @expect status 200\nHEAD /\n");
        QVERIFY(endedAs(testedWith(folder, options), 0, " 0 failed; 2 checks skipped"));
        QCOMPARE(folder.read("out.xml").count("<skipped "), 2);
    }

    void usesTlsAndAPasswordWithASecondEyecatcher()
    {
        const QByteArray deck =
            "DEFINE TCPIPSERVICE(WEB) PORTNUMBER(8080) SSL(YES) CERTIFICATE(S) AUTHENTICATE(BASIC)\n"
            "DEFINE URIMAP(A) PATH(/*) PROGRAM(P)";
        const auto saying = [](const QByteArray& text) {
            return QByteArray(
                "function main(c, cics) { cics.exec('WEB SEND', {mediatype: 'text/plain', from: '" + text +
                "'}); }");
        };
        const Folder folder({{"here/eyecatcher.json", R"({"format": 1, "users": {"ANN": "test"}})"},
                             {"there/eyecatcher.json", R"({"format": 1, "users": {"ANN": "real-secret"}})"},
                             {"here/a.csd", deck},
                             {"there/a.csd", deck},
                             {"here/programs/P.js", saying("TOTAL 12")},
                             {"there/programs/P.js", saying("TOTAL 13")},
                             {"there/certificates/S.pem", makeCertificate()},
                             {"here/requests/a.http", "# @expect status 200\nGET /\n"},
                             {"password", "\xEF\xBB\xBFreal-secret\r\n"}});
        Product server(folder, "serve there --port 0");
        const QString port = QRegularExpression(R"(:(\d+))").match(server.nextLine()).captured(1);
        const QString options = "here --ca-file there/certificates/S.pem --url https://localhost:" + port;
        QVERIFY(endedAs(testedWith(folder, options), 1, "but it is 401"));
        QVERIFY(endedAs(testedWith(folder, options + " --user ann"), 2, "needs a password"));
        QVERIFY(endedAs(testedWith(folder, options + " --user ann:real-secret"), 0, "1 passed"));
        QVERIFY(endedAs(testedWith(folder, options + " --user ann --password-file password --compare"), 1,
                        R"(a.http:2:1: byte 7 differs: "2" (32) here, "3" (33) on the server)"));
        qputenv("EYECATCHER_PASSWORD", "real-secret");
        const auto unset = qScopeGuard([] { qunsetenv("EYECATCHER_PASSWORD"); });
        QVERIFY(endedAs(testedWith(folder, options + " --user ann"), 0, "1 passed"));
    }

    void reportsARefusalAndUsesNoProxy()
    {
        const Folder folder({{"eyecatcher.json", R"({"format": 1})"}, {"requests/a.http", "GET /\n"}});
        QTcpServer proxy;
        // A port that is held and not listened on refuses.
        QTcpSocket held;
        QVERIFY(proxy.listen(QHostAddress::LocalHost) && held.bind(QHostAddress(QHostAddress::LocalHost)));
        const QByteArray before = qgetenv("http_proxy");
        qputenv("http_proxy", "http://127.0.0.1:" + QByteArray::number(proxy.serverPort()));
        const auto restore = qScopeGuard([&before] { qputenv("http_proxy", before); });
        QVERIFY(endedAs(testedWith(folder, u". --url http://127.0.0.1:%1"_s.arg(held.localPort())), 1,
                        "Connection refused"));
        QVERIFY(!proxy.waitForNewConnection(0));
        QVERIFY(endedAs(testedWith(folder, ". --compare"), 2, "--compare needs --url"));
    }

    void talksToNginx()
    {
        const QString program =
            QStandardPaths::findExecutable("nginx", {"/usr/sbin", "/usr/bin", "/usr/local/sbin"});
        if (program.isEmpty())
            QSKIP("nginx is not installed");
        QTcpServer finder;
        QVERIFY(finder.listen(QHostAddress::LocalHost));
        const quint16 port = finder.serverPort();
        finder.close();
        const QByteArray client = makeCertificate();
        const qsizetype keyStart = client.indexOf("-----BEGIN PRIVATE KEY");
        const Folder folder(
            {{"nginx.conf", QString(nginxSettings).arg(port).toUtf8()},
             {"server.pem", makeCertificate()},
             {"client.pem", client.left(keyStart)},
             {"client.key", client.mid(keyStart)},
             {"alone.pem", client.left(keyStart)},
             {"users", "ann:{PLAIN}real-secret\n"},
             {"eyecatcher.json", R"({"format": 1})"},
             {"a.csd", "DEFINE URIMAP(A) PATH(/*) PROGRAM(P)"},
             {"programs/P.js",
              "function main(c, cics) { cics.exec('WEB SEND', {mediatype: 'text/plain', from: 'HELLO'}); }"},
             {"requests/a.http", "### Chunks\n# @expect header Transfer-Encoding = chunked\n# @expect body = "
                                 "HELLO\nGET /chunks\n\n"
                                 "### Moved\n# @expect status 302\nGET /moved\n\n"
                                 "###\n# @expect body = NONE\nGET /who\n\n"
                                 "###\n# @certificate ../client.pem\n# @expect body = SUCCESS\nGET /who\n\n"
                                 "###\n# @certificate ../alone.pem\n# @expect body = SUCCESS\nGET /who\n\n"
                                 "###\n# @expect status 200\nGET /locked\n\n"
                                 "###\n# @omit Authorization\n# @expect status 401\nGET /locked\n"}});
        QProcess nginx;
        nginx.start(program, {"-p", folder.path(), "-c", folder.path("nginx.conf"), "-e", "stderr"});
        const auto end = qScopeGuard([&nginx] {
            nginx.kill();
            nginx.waitForFinished();
        });
        QTRY_VERIFY2_WITH_TIMEOUT(QFile::exists(folder.path("nginx.pid")), nginx.readAllStandardError(),
                                  20'000);

        const QString url = u". --user ann:real-secret --url https://127.0.0.1:%1/cics "_s.arg(port);
        QVERIFY(
            endedAs(testedWith(folder, url + "--ca-file server.pem"), 0, "6 passed, 0 failed, 1 skipped"));
        QVERIFY(endedAs(testedWith(folder, url + "--ca-file server.pem --key client.key"), 0,
                        "7 passed, 0 failed\n"));
        QVERIFY(endedAs(testedWith(folder, url + "--ca-file server.pem --key server.pem"), 1,
                        "the private key does not belong to the first certificate"));

        const QByteArray compared =
            testedWith(folder, url + "--ca-file server.pem --compare --junit out.xml");
        QVERIFY(endedAs(compared, 1, "ok    requests/a.http:4  Chunks"));
        QVERIFY(endedAs(compared, 1, "status differs: 200 here, 302 on the server"));
        QVERIFY(!(compared + folder.read("out.xml")).contains("real-s"));

        const QString wrongName = QString(url).replace("127.0.0.1", "127.0.0.2") + "--ca-file server.pem";
        QVERIFY(endedAs(testedWith(folder, wrongName), 1, "host name did not match"));
        QVERIFY(endedAs(testedWith(folder, url), 1, "self-signed, and untrusted"));
        const QString otherAuthority = "--ca-file \"" + sourcePath("tests/data/certificates/ann.pem") + '"';
        QVERIFY(endedAs(testedWith(folder, url + otherAuthority), 1, "0 passed, 6 failed"));
    }
};

EYECATCHER_TEST(RealRegionTest)
#include "RealRegionTest.moc"
