#include "core/pipeline/debug/KnownNames.h"
#include "tests/support/Stepping.h"
#include "tests/support/Suite.h"
#include "tests/support/TestClient.h"
#include "tests/ui/window/WindowRig.h"
#include "ui/code/CodeView.h"
#include "ui/common/Banner.h"
#include "ui/debug/SourcePane.h"

#include <QAbstractItemModelTester>
#include <QPlainTextEdit>
#include <QTextBlock>
#include <QTreeView>

using namespace eyecatcher;
using namespace eyecatcher::test;

class SteppingWindowTest : public QObject {
    Q_OBJECT

    /// Presses a key, and gives the line that the session comes to rest on.
    static int lineAfter(const WindowRig& rig, QKeyCombination key)
    {
        const Session& session = rig.window->session();
        rig.press(key);
        rig.await(
            [&] {
                return !session.isWaiting() && session.trace() &&
                       (session.isHeld() || session.trace()->finished);
            },
            "the task to rest");
        return session.trace()->steps[session.step()].place.line;
    }

    static void clickLine(const WindowRig& rig, int line)
    {
        CodeView& code = rig.window->source().view();
        code.setTextCursor(QTextCursor(code.document()->findBlockByNumber(line - 1)));
        QTest::mouseClick(code.viewport(), Qt::LeftButton, {}, code.cursorRect().center());
    }

    static QStringList unfoldedRows(const WindowRig& rig)
    {
        const auto& tree = rig.find<QTreeView>("stepList");
        QStringList rows;
        for (QModelIndex row = tree.model()->index(0, 0); row.isValid(); row = tree.indexBelow(row)) {
            if (row.parent().isValid())
                rows << row.data().toString();
        }
        return rows;
    }

private slots:
    void performsAreSteppedOverIntoAndOutOf()
    {
        const WindowRig rig(cobolWorkspace(feesProcedure));
        const QAbstractItemModelTester tester(rig.find<QTreeView>("stepList").model());
        rig.window->session().toggleBreakpoint({Breakpoint::Kind::Program, "MAIN"});
        lineAfter(rig, Qt::Key_F5);
        // First the task runs, and then its past is gone through with the same keys.
        for (const bool past : {false, true}) {
            QCOMPARE(lineAfter(rig, Qt::Key_F11), 6);
            QCOMPARE(lineAfter(rig, Qt::Key_F11), 13);
            QCOMPARE(lineAfter(rig, Qt::Key_F10), 14);
            QCOMPARE(lineAfter(rig, Qt::Key_F11), 16);
            QCOMPARE(lineAfter(rig, Qt::Key_F10), 16);
            QCOMPARE(lineAfter(rig, Qt::SHIFT | Qt::Key_F11), 7);
            QCOMPARE(lineAfter(rig, Qt::Key_F10), 10);
            QCOMPARE(rig.fieldValue("TOTAL"), "33");
            QCOMPARE(rig.window->session().isAtHeldStep(), !past);
            QCOMPARE(unfoldedRows(rig).mid(0, 3), (QStringList{"line 6", "line 7", "line 10"}));
            if (!past)
                lineAfter(rig, Qt::Key_F5);
            rig.clickCell("stepList", "program.call");
        }
    }

    void theTreeFoldsAndTheStackLeadsToItsSteps()
    {
        const WindowRig rig(cobolWorkspace(feesProcedure));
        rig.addBreakpoint("Para", "ONE-FEE", "TOTAL > 10");
        QCOMPARE(lineAfter(rig, Qt::Key_F5), 16);
        QCOMPARE(unfoldedRows(rig),
                 (QStringList{"line 6", "line 13", "line 14", "turn 1", "turn 2", "line 16"}));
        const QStringList stack{"ONE-FEE | line 16", "ADD-FEES | line 14, turn 2", "MAIN-LINE | line 6",
                                "MAIN | program.call"};
        QCOMPARE(rig.rows("callStack"), stack);
        rig.clickCell("callStack", "ADD-FEES");
        QCOMPARE(rig.fieldValue("TOTAL"), "10");
        QCOMPARE(rig.rows("callStack"), stack);
        rig.clickCell("callStack", "ONE-FEE");
        QVERIFY(rig.window->session().isAtHeldStep());

        auto& tree = rig.find<QTreeView>("stepList");
        rig.clickCell("stepList", "turn 1");
        QCOMPARE(rig.fieldValue("TOTAL"), "10");
        QCOMPARE(tree.currentIndex().data().toString(), "turn 1");
        rig.press(Qt::Key_Right);
        QCOMPARE(unfoldedRows(rig).count("line 16"), 2);
        const QModelIndex perform = tree.currentIndex().parent().parent();
        tree.scrollTo(perform);
        QTest::mouseClick(tree.viewport(), Qt::LeftButton, {}, {32, tree.visualRect(perform).center().y()});
        QCOMPARE(unfoldedRows(rig), QStringList{"line 6"});
        QTest::mouseClick(tree.viewport(), Qt::LeftButton, {}, {8, tree.visualRect(perform).center().y()});
        QCOMPARE(rig.window->session().breakpoints().last().target, "MAIN:6");
    }

    void itRunsToTheCursorAndContinuesBackwards()
    {
        const WindowRig rig(cobolWorkspace(feesProcedure));
        Session& session = rig.window->session();
        session.toggleBreakpoint({Breakpoint::Kind::Line, "MAIN:13"});
        QCOMPARE(lineAfter(rig, Qt::Key_F5), 13);
        clickLine(rig, 8);
        QCOMPARE(lineAfter(rig, Qt::CTRL | Qt::Key_F10), 8);
        QCOMPARE(lineAfter(rig, Qt::CTRL | Qt::Key_F10), 8);
        QCOMPARE(rig.fieldValue("TOTAL"), "31");
        QCOMPARE(lineAfter(rig, Qt::CTRL | Qt::SHIFT | Qt::Key_F10), 13);
        clickLine(rig, 16);
        QCOMPARE(lineAfter(rig, Qt::CTRL | Qt::Key_F10), 16);
        rig.press(Qt::CTRL | Qt::SHIFT | Qt::Key_F9);
        QCOMPARE(session.breakpoints().last().describe(), "at paragraph ONE-FEE of MAIN");
        QCOMPARE(lineAfter(rig, Qt::Key_F5), 16);
        QCOMPARE(rig.fieldValue("TOTAL"), "20");
        lineAfter(rig, Qt::Key_F5);
        QCOMPARE(rig.response(), "000033");
    }

    void aServedRequestIsOpenedByStatement()
    {
        const WindowRig rig(cobolWorkspace(feesProcedure));
        const Session& session = rig.window->session();
        QCOMPARE(TestClient(rig.serve()).get("/").body, "000033");
        rig.awaitEnd();
        QVERIFY(!rig.rows("stepList").contains("line 6"));
        auto& offer = rig.find<QWidget>("statementsOffer");
        QTest::mouseClick(&offer, Qt::LeftButton);
        rig.awaitEnd();
        QCOMPARE(rig.step(), "statement");
        QCOMPARE(lineAfter(rig, Qt::Key_F10), 7);
        QVERIFY(offer.isHidden());

        rig.press(Qt::Key_F7);
        QCOMPARE(session.trace()->parent, quint64(0));
        rig.clickCell("stepList", "WEB SEND");
        QCOMPARE(lineAfter(rig, Qt::CTRL | Qt::Key_F11), 10);
        QCOMPARE(rig.fieldValue("TOTAL"), "33");
    }

    void aConditionOnNoFieldIsRefusedOrMarked()
    {
        const WindowRig rig("tour");
        rig.addBreakpoint("Step", "program.return", "ACCT-BALL > 1000");
        const QString problem =
            static_cast<Banner*>(rig.dialog().findChild<QWidget*>("dialogProblem"))->text();
        QVERIFY2(problem.endsWith("has a field ACCT-BALL. Did you mean ACCT-BAL?"), qPrintable(problem));
        rig.press(Qt::Key_Escape);
        QVERIFY(rig.window->session().breakpoints().isEmpty());

        const KnownNames known(rig.window->session().sharedWorkspace());
        const auto objection = [&](const char* condition) {
            return known.objectionTo({.condition = condition}, nullptr);
        };
        QVERIFY(objection("ACCT-BAL > 1,500").startsWith("1,500 has a comma"));
        QVERIFY(objection("ACCT-BAL > abc").startsWith("ACCT-BAL is a number"));
        QVERIFY(objection("method = GET or method = POST").startsWith("conditions are joined only"));
        QCOMPARE(objection("ACCT-BAL > 1500.50 and path = \"/this or that\""), "");

        rig.window->raisePane("breakpoints");
        rig.window->session().setBreakpoints({{Breakpoint::Kind::Change, "LATER"}});
        QTRY_VERIFY(rig.rows("breakpoints").value(0).startsWith("Never holds when LATER changes"));
        rig.folder.write("copybooks/LATER.cpy", "       01  LATER PIC X.\n");
        QTRY_COMPARE(rig.rows("breakpoints").value(0), "Hold when LATER changes");
    }

    void continueEndsOnTheAnswerAndTellsOfEdits()
    {
        const WindowRig rig("tour");
        rig.window->session().toggleBreakpoint({Breakpoint::Kind::Step, "program.return"});
        rig.press(Qt::Key_F5);
        rig.awaitHold("program.return");
        rig.editField("ACCT-BAL", "7");
        rig.window->raisePane("history");
        rig.press(Qt::Key_F5);
        rig.awaitEnd();
        QCOMPARE(rig.fieldValue("ACCT-BAL"), "7.00");
        QTRY_VERIFY(!rig.find<QAbstractScrollArea>("responseText").viewport()->visibleRegion().isEmpty());
        QVERIFY2(rig.banner().contains("You edited it while it was held."), qPrintable(rig.banner()));
    }

    void aLongLoopKeepsFewRows()
    {
        const WindowRig rig(cobolWorkspace(
            "    PERFORM 49000 TIMES\n    ADD 1 TO TOTAL\n    ADD 1 TO I END-PERFORM\n    GOBACK.\n"));
        rig.window->session().toggleBreakpoint({Breakpoint::Kind::Line, "MAIN:7", "TOTAL >= 48000"});
        QCOMPARE(lineAfter(rig, Qt::Key_F5), 7);
        QCOMPARE(lineAfter(rig, Qt::Key_F10), 6);
        QCOMPARE(rig.rows("callStack").value(1), "MAIN | line 5, turn 48001");
        QVERIFY(unfoldedRows(rig).size() < 700);
        QCOMPARE(unfoldedRows(rig).last(), "line 6");
    }
};

EYECATCHER_TEST(SteppingWindowTest)
#include "SteppingWindowTest.moc"
