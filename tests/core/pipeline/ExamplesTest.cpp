#include "core/region/Examples.h"
#include "core/server/Server.h"
#include "tests/support/Suite.h"
#include "tests/support/TestRegion.h"

#include <QProcess>
#include <QStandardPaths>

#include <unistd.h>

using namespace eyecatcher;
using namespace eyecatcher::test;

namespace {

/// Fills in the guest book in a frame, presses its button, and copies the text of the entry into itself.
const QByteArray signingPage =
    "<!DOCTYPE html><iframe src='/'></iframe><pre></pre><script>"
    "const frame = document.querySelector('iframe');"
    "frame.onload = () => {"
    "  const page = frame.contentDocument, entry = page.querySelector('li');"
    "  if (entry) { document.querySelector('pre').textContent = entry.textContent; return; }"
    "  page.querySelector('[name=name]').value = 'Caf\\u00e9 \\u20ac\\u{1F600}';"
    "  page.querySelector('[name=message]').value = '<i>1+1</i> &count; 100%';"
    "  page.querySelector('button').click();"
    "};</script>";

} // namespace

class ExamplesTest : public QObject {
    Q_OBJECT

private slots:
    void theAnalyzerAsksForEachPiece()
    {
        TestRegion example("sockets");
        Arrival arrival{.bytes = "STOCK NUT\r\n", .pieces = {3, 7}, .service = "LINES"};
        const TracePtr whole = example.region().run(arrival);
        QCOMPARE(whole->response, "OK 75\r\n");
        QCOMPARE(valueAt(*whole, "analyzer.call#2", "wbra_user_data_length"), "7");
        QCOMPARE(stepsOf(*whole).count("analyzer.call"), 3);

        arrival.bytes.chop(1);
        const TracePtr cut = example.region().run(arrival);
        QVERIFY(cut->response.isEmpty() && cut->closesConnection);
    }

    void theFormWorksInABrowser()
    {
        const QString chromium = QStandardPaths::findExecutable("chromium");
        if (chromium.isEmpty())
            QSKIP("chromium is not installed");
        const Folder workspace;
        copyExample("form", workspace.path());
        workspace.write("templates/sign.html", signingPage);
        workspace.write(
            "sign.csd",
            "DEFINE URIMAP(SIGN) USAGE(SERVER) PATH(/sign) MEDIATYPE(text/html) HFSFILE(/sign.html)");
        Region region(workspace.path());
        const Server server(region, {.ports = {{"WEB", 0}}});

        const Folder profile;
        QStringList arguments{"--headless",
                              "--disable-gpu",
                              "--disable-quic",
                              "--no-first-run",
                              "--disable-background-networking",
                              "--disable-component-update",
                              "--disable-sync",
                              "--no-proxy-server",
                              "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                              "--user-data-dir=" + profile.path(),
                              "--virtual-time-budget=5000",
                              "--dump-dom"};
        // Chromium does not start as root with its sandbox.
        if (geteuid() == 0)
            arguments << "--no-sandbox";
        QProcess browser;
        browser.start(chromium, arguments << server.listening().first().url() + "/sign");
        QVERIFY(browser.waitForFinished(120'000));
        const QString page = QString::fromUtf8(browser.readAllStandardOutput());
        QVERIFY2(page.contains(u"<pre>Café €😀: &lt;i&gt;1+1&lt;/i&gt; &amp;count; 100%</pre>"),
                 qPrintable(page));
    }
};

EYECATCHER_TEST(ExamplesTest)
#include "ExamplesTest.moc"
