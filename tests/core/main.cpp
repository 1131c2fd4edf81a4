#include "tests/support/Suite.h"

#include <QCoreApplication>
#include <QTemporaryDir>

int main(int argc, char** argv)
{
    // Compiled COBOL must not come from, or stay in, the cache of whoever runs the tests.
    const QTemporaryDir cache;
    qputenv("XDG_CACHE_HOME", cache.path().toLocal8Bit());
    const QCoreApplication application(argc, argv);
    return eyecatcher::test::runSuites(QCoreApplication::arguments());
}
