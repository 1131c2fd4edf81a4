#include "app/CommandLine.h"

#include "ui/window/MainWindow.h"
#include "ui/window/Startup.h"

#include <QApplication>

#include <csignal>

namespace eyecatcher::cli {

int openWindow(int& argc, char** argv, const QString& path)
{
    if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
        qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
        complain("eyecatcher: the window needs a display, and DISPLAY is not set. The subcommands need none; "
                 "try eyecatcher --help.");
        return exitBadInput;
    }
    std::signal(SIGPIPE, SIG_IGN);
    const QApplication application(argc, argv);
    QApplication::setDesktopFileName("eyecatcher");
    std::unique_ptr<MainWindow> window = openFirstWindow(path);
    if (!window)
        return exitBadInput;
    window->show();
    window.release()->setAttribute(Qt::WA_DeleteOnClose);
    return QApplication::exec();
}

} // namespace eyecatcher::cli
