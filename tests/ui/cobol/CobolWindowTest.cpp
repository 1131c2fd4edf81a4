#include "core/programs/cobol/Compiler.h"
#include "tests/support/Suite.h"
#include "tests/ui/window/WindowRig.h"
#include "ui/common/Banner.h"

#include <QDockWidget>
#include <QToolButton>

using namespace eyecatcher;
using namespace eyecatcher::test;

namespace {

const QMap<QString, QByteArray> countingProgram{
    {"a.csd", "DEFINE URIMAP(A) GROUP(G) HOST(*) PATH(/*) PROGRAM(COUNTS)"},
    {"requests/a.http", "GET /\n"},
    {"programs/COUNTS.cbl",
     "IDENTIFICATION DIVISION. PROGRAM-ID. COUNTS.\n"
     "DATA DIVISION. WORKING-STORAGE SECTION.\n"
     "01 TOTAL PIC 999.\n"
     "PROCEDURE DIVISION.\n"
     "    MOVE 100 TO TOTAL\n"
     "    ADD 20 TO TOTAL\n"
     "    ADD 3 TO TOTAL\n"
     "    EXEC CICS WEB SEND FROM(TOTAL) MEDIATYPE('text/plain') SRVCONVERT END-EXEC.\n"}};

void acceptOffer(const WindowRig& rig, const QString& label)
{
    auto* button = rig.find<Banner>("cobolBanner").findChild<QToolButton*>();
    rig.await([&] { return button->isVisible() && button->text() == label; }, label);
    button->setFocus();
    rig.press(Qt::Key_Space);
}

void awaitLine(const WindowRig& rig, int line)
{
    Session& session = rig.window->session();
    rig.await([&] { return session.isAtHeldStep() && session.trace()->steps.back().place.line == line; },
              "line " + QString::number(line));
}

} // namespace

class CobolWindowTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase()
    {
        if (cobol::compilerPath().isEmpty())
            QSKIP("GnuCOBOL is not installed");
    }

    void itAsksOnceAndThenStepsByStatement()
    {
        WindowRig rig(countingProgram);
        acceptOffer(rig, "Use ASCII Storage");
        QVERIFY(rig.folder.read("eyecatcher.json").contains("ascii"));
        rig.press(Qt::CTRL | Qt::Key_Return);
        rig.awaitEnd();
        QVERIFY(rig.banner().contains("not trusted"));
        acceptOffer(rig, "Trust This Folder");
        QVERIFY(!rig.folder.read("eyecatcher.json").contains("trust"));
        QCOMPARE(MainWindow(rig.folder.path()).findChild<Banner*>("cobolBanner")->text(), "");

        rig.window->session().toggleBreakpoint({Breakpoint::Kind::Line, "COUNTS:6"});
        rig.press(Qt::Key_F5);
        awaitLine(rig, 6);
        QCOMPARE(rig.fieldValue("TOTAL"), "100");
        rig.press(Qt::Key_F10);
        awaitLine(rig, 7);
        QVERIFY(rig.banner().startsWith("Held at COUNTS line 7"));
        QTRY_VERIFY(!rig.find<QDockWidget>("sourceDock").visibleRegion().isEmpty());
        rig.editField("TOTAL", "500");
        rig.press(Qt::Key_F5);
        rig.awaitEnd();
        QVERIFY2(rig.response().contains("503"), qPrintable(rig.response()));

        rig.clickCell("stepList", "line 6");
        rig.editField("TOTAL", "700");
        awaitLine(rig, 6);
        rig.press(Qt::Key_F5);
        rig.awaitEnd();
        QVERIFY2(rig.response().contains("723"), qPrintable(rig.response()));

        rig.folder.write(
            "programs/COUNTS.cbl",
            QByteArray(countingProgram["programs/COUNTS.cbl"]).replace("3 TO TOTAL", "3 TO NOSUCH"));
        QTRY_VERIFY(rig.find<Banner>("cobolBanner").text().startsWith("programs/COUNTS.cbl:7:"));
    }
};

EYECATCHER_TEST(CobolWindowTest)
#include "CobolWindowTest.moc"
