#include "core/text/TextFile.h"
#include "tests/support/Suite.h"

#include <QApplication>
#include <QTemporaryDir>

int main(int argc, char** argv)
{
    // The tests must neither need a display nor touch the settings and data of whoever runs them.
    const QTemporaryDir home;
    for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME", "XDG_RUNTIME_DIR"})
        qputenv(variable, home.path().toLocal8Bit());
    // The smallest screen that the window is made for.
    eyecatcher::saveFile(
        home.filePath("screen.json"),
        R"({"screens": [{"name": "A", "width": 1366, "height": 768, "logicalDpi": 96, "logicalBaseDpi": 96, "dpr": 1}]})");
    const QString offscreen = "offscreen:configfile=" + home.filePath("screen.json");
    qputenv("QT_QPA_PLATFORM", qEnvironmentVariable("EYECATCHER_TEST_PLATFORM", offscreen).toLocal8Bit());

    const QApplication application(argc, argv);
    QApplication::setOrganizationName("eyecatcher");
    QApplication::setApplicationName("eyecatcher");
    return eyecatcher::test::runSuites(QApplication::arguments());
}
