#pragma once

#include <QObject>
#include <QTest>

#include <functional>
#include <memory>

namespace eyecatcher::test {

/// Adds a suite to this binary. Use it through EYECATCHER_TEST.
bool registerSuite(const char* name, std::function<std::unique_ptr<QObject>()> create);

/// Runs the suite that the first argument names, passing the rest to Qt Test; with no argument, all suites.
int runSuites(const QStringList& arguments);

} // namespace eyecatcher::test

#define EYECATCHER_TEST(Suite)                                                                               \
    static const bool registered##Suite =                                                                    \
        eyecatcher::test::registerSuite(#Suite, [] { return std::make_unique<Suite>(); });
