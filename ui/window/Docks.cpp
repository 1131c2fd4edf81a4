// The main window's docks, and where they go.

#include "ui/window/MainWindow.h"

#include "ui/checks/ChecksPane.h"
#include "ui/composer/Composer.h"
#include "ui/panes/BreakpointsPane.h"
#include "ui/panes/ComparePane.h"
#include "ui/panes/FindingsPane.h"
#include "ui/panes/HistoryPane.h"
#include "ui/panes/LogPane.h"
#include "ui/panes/SourcePane.h"
#include "ui/panes/StorageMap.h"
#include "ui/response/ResponsePane.h"
#include "ui/traffic/TrafficPane.h"
#include "ui/window/Modes.h"
#include "ui/workspace/WorkspacePane.h"

#include <QDockWidget>

namespace eyecatcher {
namespace {

const QStringList requestSide{"request", "checks", "history", "breakpoints", "storage"};
const QStringList responseSide{"response", "findings", "source", "log", "compare"};

} // namespace

void MainWindow::addDock(const QString& name, const QString& title, QWidget* pane)
{
    auto* made = new QDockWidget(title, this);
    made->setObjectName(name + "Dock");
    made->setWidget(pane);
    m_docks[name] = made;
    // A dock among tabs is named by its tab, so its own title bar would only take room.
    const auto fitTitle = [this, made] {
        const bool tabbed = !made->isFloating() && !tabifiedDockWidgets(made).isEmpty();
        if (tabbed == (made->titleBarWidget() != nullptr))
            return;
        delete made->titleBarWidget();
        made->setTitleBarWidget(tabbed ? new QWidget(made) : nullptr);
    };
    connect(made, &QDockWidget::visibilityChanged, made, fitTitle, Qt::QueuedConnection);
    connect(made, &QDockWidget::topLevelChanged, made, fitTitle);
}

void MainWindow::makeDocks()
{
    setDockOptions(AnimatedDocks | AllowTabbedDocks | AllowNestedDocks | GroupedDragging);
    setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    setDocumentMode(true);
    setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    addDock("workspace", "Workspace", m_workspace);
    addDock("traffic", "Traffic", m_traffic);
    addDock("request", "Request", m_composer);
    m_checks = new ChecksPane(m_session, m_composer->checks(), this);
    addDock("checks", "Checks", m_checks);
    addDock("history", "History", m_history);
    addDock("breakpoints", "Breakpoints", m_breakpoints);
    addDock("storage", "Storage", new StorageMap(m_session, this));
    addDock("response", "Response", new ResponsePane(m_session, this));
    addDock("findings", "Findings", new FindingsPane(m_session, this));
    addDock("source", "Source", m_source);
    addDock("log", "Log", new LogPane(m_session, this));
    addDock("compare", "Compare", m_comparison);
}

void MainWindow::arrangeDocks()
{
    m_modes->setDesigning(false);
    for (QDockWidget* each : std::as_const(m_docks)) {
        each->setFloating(false);
        each->show();
    }
    addDockWidget(Qt::LeftDockWidgetArea, dock("workspace"));
    addDockWidget(Qt::LeftDockWidgetArea, dock("traffic"));
    addDockWidget(Qt::BottomDockWidgetArea, dock("request"));
    addDockWidget(Qt::BottomDockWidgetArea, dock("response"));
    for (const QStringList& side : {requestSide, responseSide}) {
        for (const QString& name : side.mid(1))
            tabifyDockWidget(dock(side.first()), dock(name));
        dock(side.first())->raise();
    }
    resizeDocks({dock("workspace")}, {std::max(380, width() / 4)}, Qt::Horizontal);
    resizeDocks({dock("request"), dock("response")}, {width() / 3, width() / 3}, Qt::Horizontal);
    resizeDocks({dock("workspace"), dock("traffic")}, {height() * 2 / 5, height() / 2}, Qt::Vertical);
    resizeDocks({dock("request")}, {height() * 3 / 10}, Qt::Vertical);
}

void MainWindow::raisePane(const QString& name, bool focus)
{
    if (name != u"workspace")
        m_modes->setDesigning(false);
    dock(name)->show();
    dock(name)->raise();
    if (focus)
        dock(name)->widget()->setFocus();
}

} // namespace eyecatcher
