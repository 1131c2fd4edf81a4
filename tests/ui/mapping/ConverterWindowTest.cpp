#include "tests/support/Suite.h"
#include "tests/ui/window/WindowRig.h"
#include "ui/code/editor/EditorPage.h"
#include "ui/design/DesignMode.h"
#include "ui/window/Modes.h"
#include "ui/window/tree/WorkspacePane.h"

#include <QApplication>
#include <QComboBox>
#include <QContextMenuEvent>
#include <QDir>
#include <QMenu>
#include <QMessageBox>
#include <QPlainTextEdit>
#include <QToolButton>

using namespace eyecatcher;
using namespace eyecatcher::test;

namespace {

QWidget& dialogTitled(const WindowRig& rig, const QString& title)
{
    rig.await(
        [&title] {
            return QApplication::activeModalWidget() &&
                   QApplication::activeModalWidget()->windowTitle() == title;
        },
        title);
    return rig.dialog();
}

QString listedIn(const QWidget& dialog)
{
    return dialog.findChild<QPlainTextEdit*>("converterList")->toPlainText();
}

void startConverterExport(const WindowRig& rig, const QString& folder)
{
    rig.trigger("exportCobolConverters");
    rig.dialog();
    rig.retype(folder + '\n');
}

void awaitOpenFile(const WindowRig& rig, const QString& file)
{
    const DesignMode& design = rig.window->modes().design();
    rig.await([&] { return design.currentPage() && design.currentPage()->document().file() == file; }, file);
}

} // namespace

class ConverterWindowTest : public QObject {
    Q_OBJECT

private slots:
    void exportAsksBeforeItReplacesAndShowsWhatItWrote()
    {
        const WindowRig rig("mapping");
        const Folder out(QMap<QString, QByteArray>{{"PLACEMAP.cbl", "mine"}});
        startConverterExport(rig, out.path());
        QCOMPARE(listedIn(dialogTitled(rig, "Replace files")), "PLACEMAP.cbl");
        rig.press(Qt::Key_Return);
        QVERIFY(!QApplication::activeModalWidget());
        QCOMPARE(QDir(out.path()).entryList(QDir::Files), {"PLACEMAP.cbl"});
        QCOMPARE(out.read("PLACEMAP.cbl"), "mine");

        startConverterExport(rig, out.path());
        dialogTitled(rig, "Replace files");
        rig.press(Qt::ALT | Qt::Key_R);
        const QString listed = listedIn(dialogTitled(rig, "The converters are exported"));
        QVERIFY2(listed.contains("runs only in Eyecatcher") && listed.contains("\nREADMAP.cbl\n"),
                 qPrintable(listed));
        QVERIFY(out.read("PLACEMAP.cbl").contains("PROGRAM-ID. PLACEMAP"));
    }

    void exportIntoTheWorkspaceIsRefused()
    {
        const WindowRig rig("mapping");
        startConverterExport(rig, rig.folder.path("out"));
        const auto& box = dynamic_cast<QMessageBox&>(dialogTitled(rig, "Cannot export the converters"));
        QVERIFY(box.text().contains("as its own sources"));
        QVERIFY(!QFileInfo::exists(rig.folder.path("out")));
    }

    void editorsButtonSavesConvertsAndOpensTheCobol()
    {
        const WindowRig rig("mapping");
        rig.window->openFile("programs/READMAP.map.json");
        rig.clickTab("mappingTabs", "Settings");
        rig.find<QWidget>("mappingPath").setFocus();
        rig.retype("/orders/{number}/unsaved");
        QTest::mouseClick(&rig.find<QToolButton>("convertToCobolButton"), Qt::LeftButton);
        QCOMPARE(rig.dialog().findChild<QComboBox*>()->currentText(), "READMAP");
        rig.press(Qt::Key_Return);
        awaitOpenFile(rig, "programs/READMAP.cbl");
        QVERIFY(rig.folder.read("programs/READMAP.map.json.converted").contains("/unsaved"));
        QCOMPARE(rig.window->modes().design().pages().size(), 1);
        QCOMPARE(rig.window->session().workspace().program("READMAP")->file, "programs/READMAP.cbl");
    }

    void treeConvertsAndUndoes()
    {
        const WindowRig rig("mapping");
        const QByteArray mapping = rig.folder.read("programs/PLACEMAP.map.json");
        WorkspacePane& tree = rig.window->tree();
        rig.clickCell(tree.objectName(), "PLACEMAP.map.json");
        QContextMenuEvent event(QContextMenuEvent::Keyboard, {}, {});
        QApplication::sendEvent(&tree, &event);
        QTest::keyClick(&rig.find<QMenu>("workspaceMenu"), Qt::Key_C);
        QCOMPARE(rig.dialog().findChild<QComboBox*>()->currentText(), "PLACEMAP");
        rig.press(Qt::Key_Return);
        awaitOpenFile(rig, "programs/PLACEMAP.cbl");
        QVERIFY(!QFileInfo::exists(rig.folder.path("programs/PLACEMAP.map.json")));

        rig.window->activateWindow();
        rig.await([&] { return rig.window->isActiveWindow(); }, "the window");
        tree.setFocus();
        rig.press(Qt::CTRL | Qt::Key_Z);
        QCOMPARE(rig.folder.read("programs/PLACEMAP.map.json"), mapping);
        QVERIFY(!QFileInfo::exists(rig.folder.path("programs/PLACEMAP.cbl")));
        QVERIFY(!rig.window->modes().design().pageOf("programs/PLACEMAP.cbl"));
    }

    void menuAsksFirstAndAgainBeforeARoutineIsReplaced()
    {
        const WindowRig rig("mapping");
        const QStringList books = rig.window->session().workspace().copybookFiles();
        const auto convert = [&rig](const QString& name, Qt::Key answer) {
            rig.trigger("convertMappingToCobol");
            rig.dialog();
            rig.type(name);
            rig.press(answer);
        };
        convert("READMAP", Qt::Key_Escape);
        convert("PLACEMAP", Qt::Key_Return);
        awaitOpenFile(rig, "programs/PLACEMAP.cbl");
        QVERIFY(!QFileInfo::exists(rig.folder.path("programs/READMAP.cbl")));

        for (const QString& file : rig.window->session().workspace().copybookFiles()) {
            if (!books.contains(file))
                rig.folder.write(file, "      * Mine.\n" + rig.folder.read(file));
        }
        convert("READMAP", Qt::Key_Return);
        QVERIFY(listedIn(dialogTitled(rig, "Convert to COBOL anyway?")).contains("will be replaced"));
        QVERIFY(!QFileInfo::exists(rig.folder.path("programs/READMAP.cbl")));
        rig.press(Qt::ALT | Qt::Key_V);
        awaitOpenFile(rig, "programs/READMAP.cbl");
    }
};

EYECATCHER_TEST(ConverterWindowTest)
#include "ConverterWindowTest.moc"
