#include "ui/window/wiring/Wiring.h"

#include "ui/code/editor/EditorPage.h"
#include "ui/compose/Composer.h"
#include "ui/compose/EnvironmentPicker.h"
#include "ui/design/DesignMode.h"
#include "ui/window/MainWindow.h"
#include "ui/window/Modes.h"
#include "ui/window/tree/WorkspacePane.h"

#include <QAction>

namespace eyecatcher {

void wireWorkspace(MainWindow& window)
{
    WorkspacePane* tree = &window.tree();
    QObject::connect(tree, &WorkspacePane::requestChosen, &window,
                     [&window](const QString& file, qsizetype index) {
                         window.composer().open(file, index);
                         window.modes().isDesigning() ? window.modes().design().showRequest(file, index)
                                                      : window.raisePane("request");
                         if (window.tree().isOpeningByClick())
                             window.tree().setFocus();
                     });
    QObject::connect(tree, &WorkspacePane::fileChosen, &window,
                     [&window, tree](const QString& file, int line) {
                         window.openFile(file, line);
                         // Delete and F2 must go on meaning the row, and not the file's text.
                         if (tree->isOpeningByClick())
                             tree->setFocus();
                     });
    QObject::connect(tree, &QTreeWidget::itemDoubleClicked, &window, [&window](const QTreeWidgetItem* row) {
        if (row->childCount() == 0 && window.modes().isDesigning())
            window.modes().design().currentWidget()->setFocus();
    });
    QObject::connect(tree, &WorkspacePane::requestReached, &window.composer(), &Composer::glance);
    QObject::connect(tree, &WorkspacePane::fileRemoved, &window, [&window](const QString& file) {
        DesignMode& design = window.modes().design();
        if (EditorPage* page = design.pageOf(file); page && !page->document().isModified())
            design.closePage(page);
    });
    QObject::connect(tree, &WorkspacePane::fileMoved, &window.composer(), &Composer::moveFile);
    QObject::connect(tree, &WorkspacePane::fileMoved, &window,
                     [&window](const QString& from, const QString& to) {
                         try {
                             window.modes().design().moveFile(from, to);
                         } catch (const InputError& error) {
                             emit window.session().notice(error.message());
                         }
                     });
    QObject::connect(tree, &WorkspacePane::newRequestWanted, window.findChild<QAction*>("newRequest"),
                     &QAction::trigger);
    QObject::connect(&window.composer().environments(), &EnvironmentPicker::editWanted, tree,
                     &RowList::markStale);
    QObject::connect(&window.composer(), &Composer::opened, tree, &WorkspacePane::markRequest);
}

} // namespace eyecatcher
