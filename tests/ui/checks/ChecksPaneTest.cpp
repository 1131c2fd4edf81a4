#include "tests/support/Suite.h"
#include "tests/ui/window/WindowRig.h"
#include "ui/common/Banner.h"
#include "ui/window/Modes.h"

using namespace eyecatcher;
using namespace eyecatcher::test;

namespace {

const QMap<QString, QByteArray> shop{
    {"a.csd", "DEFINE URIMAP(A) PATH(/*) PROGRAM(P)\nDEFINE URIMAP(B) PATH(/b) PROGRAM(GONE)"},
    {"programs/P.js", "function main(c, cics) { cics.exec('WEB SEND', {mediatype: 'application/json', from: "
                      "JSON.stringify({id: 17, path: cics.exec('WEB EXTRACT').path})}); }"},
    {"requests/a.http", "### First\n# @expect status 200\n# @capture id = json id\nGET /new\n\n"
                        "### Second\n# @expect json path = /18\nGET /{{id}}\n"}};

void awaitRow(const WindowRig& rig, const QString& text)
{
    rig.await([&] { return !rig.rows("checkResults").filter(text).isEmpty(); }, text);
}

} // namespace

class ChecksPaneTest : public QObject {
    Q_OBJECT

private slots:
    void runsTestsAndOpensTheirResults()
    {
        const WindowRig rig(shop);
        rig.press(Qt::CTRL | Qt::Key_T);
        awaitRow(rig, "2 tests with 3 checks: 1 passed, 1 failed");
        awaitRow(rig, "a.csd:2:1: no-program");
        rig.clickCell("checkResults", "Failed: Second");
        QVERIFY(rig.window->session().trace());
        QCOMPARE(rig.window->session().trace()->target, "/17");
        rig.clickCell("checkResults", "requests/a.http:7:1: expected json path = /18, but it is \"/17\"");
        QVERIFY(rig.window->modes().isDesigning());
    }

    void theComposerChecksAndCaptures()
    {
        const WindowRig rig(shop);
        const Banner& verdict = *static_cast<Banner*>(&rig.find<QWidget>("composerChecks"));
        rig.press(Qt::CTRL | Qt::Key_Return);
        rig.awaitEnd();
        QCOMPARE(verdict.text(), "All 2 checks passed; captured id = json id: 17");
        rig.clickCell("workspaceTree", "Second");
        QVERIFY(!verdict.isVisible());
        rig.press(Qt::CTRL | Qt::Key_Return);
        rig.await([&] { return verdict.isVisible(); }, "the checks");
        QVERIFY(verdict.text().endsWith("but it is \"/17\""));
    }

    void savesAnExchangeAsATestThatPasses()
    {
        const WindowRig rig(shop);
        rig.press(Qt::CTRL | Qt::Key_Return);
        rig.awaitEnd();
        rig.trigger("saveAsTest");
        rig.dialog();
        rig.type("Saved\n");
        QVERIFY(rig.folder.read("requests/tests.http").contains("# @expect json id = 17\n"));
        rig.trigger("runTests");
        awaitRow(rig, "Passed: Saved");
    }
};

EYECATCHER_TEST(ChecksPaneTest)
#include "ChecksPaneTest.moc"
