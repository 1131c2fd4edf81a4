#include "app/CommandLine.h"

#include "core/text/Spelling.h"

#include <QApplication>
#include <QFileInfo>
#include <QLoggingCategory>

using namespace eyecatcher;
using namespace eyecatcher::cli;

namespace {

std::unique_ptr<QCoreApplication> applicationFor(const Subcommand& subcommand, int& argc, char** argv)
{
    const auto draws = [&](const char* word) {
        return subcommand.drawingWords.contains(word, Qt::CaseInsensitive);
    };
    if (std::none_of(argv + 1, argv + argc, draws))
        return std::make_unique<QCoreApplication>(argc, argv);
    qputenv("QT_QPA_PLATFORM", "offscreen");
    // Qt would warn of a missing XDG_RUNTIME_DIR, which drawing a picture does not need.
    QLoggingCategory::setFilterRules(u"default.warning=false"_s);
    // A desktop's theme plug-in would open the display by itself.
    qunsetenv("QT_QPA_PLATFORMTHEME");
    return std::make_unique<QApplication>(argc, argv);
}

} // namespace

int main(int argc, char** argv)
{
    // Qt's own event loop serves a sixth more requests than GLib's, which only the window's thread needs.
    qputenv("QT_NO_THREADED_GLIB", "1");
    // The script engine would remark on valid scripts, such as one with a constant below the function that
    // uses it.
    QLoggingCategory::setFilterRules(u"qt.qml.compiler=false"_s);
    QCoreApplication::setOrganizationName("eyecatcher");
    QCoreApplication::setApplicationName("eyecatcher");
    QCoreApplication::setApplicationVersion(EYECATCHER_VERSION);

    const QString first = argc > 1 ? QString::fromLocal8Bit(argv[1]) : QString();
    if (first == "--help" || first == "-h" || first == "help") {
        print(overallHelp());
        return exitDone;
    }
    if (first == "--version") {
        print("eyecatcher " EYECATCHER_VERSION);
        return exitDone;
    }
    QStringList names;
    for (const Subcommand& subcommand : subcommands()) {
        if (subcommand.name == first) {
            const std::unique_ptr<QCoreApplication> application = applicationFor(subcommand, argc, argv);
            return runSubcommand(subcommand, QCoreApplication::arguments().mid(1));
        }
        names << subcommand.name;
    }
    if (argc > 2 || (!first.isEmpty() && !QFileInfo::exists(first))) {
        const QString wrong = QFileInfo::exists(first)
                                  ? "the window takes one workspace or trace file."
                                  : first + " is not a command, an option, a workspace or a trace file." +
                                        suggestion(first, names);
        complain("eyecatcher: " + wrong + "\nTry eyecatcher --help.");
        return exitBadInput;
    }
    return openWindow(argc, argv, first);
}
