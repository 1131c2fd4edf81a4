#include "tests/support/Suite.h"

#include <QMap>

namespace eyecatcher::test {
namespace {

QMap<QString, std::function<std::unique_ptr<QObject>()>>& suites()
{
    static QMap<QString, std::function<std::unique_ptr<QObject>()>> all;
    return all;
}

} // namespace

bool registerSuite(const char* name, std::function<std::unique_ptr<QObject>()> create)
{
    suites()[name] = std::move(create);
    return true;
}

int runSuites(const QStringList& arguments)
{
    QStringList rest = arguments;
    const QStringList names = rest.size() > 1 ? QStringList{rest.takeAt(1)} : suites().keys();
    int failures = 0;
    for (const QString& name : names) {
        if (!suites().contains(name)) {
            qCritical("No suite %s. There are: %s", qPrintable(name), qPrintable(suites().keys().join(' ')));
            return 2;
        }
        failures += QTest::qExec(suites()[name]().get(), rest);
    }
    return failures == 0 ? 0 : 1;
}

} // namespace eyecatcher::test
