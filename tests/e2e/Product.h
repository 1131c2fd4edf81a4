#pragma once

#include "tests/support/Files.h"

#include <QProcess>
#include <QRegularExpression>

namespace eyecatcher::test {

/// The real binary, with no display.
class Product : public QProcess {
public:
    /// `prepare` runs in the new process, before the binary does.
    Product(const Folder& folder, const QString& arguments, const std::function<void()>& prepare = {})
    {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
            environment.remove(name);
        setProcessEnvironment(environment);
        setWorkingDirectory(folder.path());
        setChildProcessModifier(prepare);
        start(productPath(), splitCommand(arguments));
    }
    ~Product() override
    {
        kill();
        status();
    }

    int status()
    {
        return (state() == NotRunning || waitForFinished()) && exitStatus() == NormalExit ? exitCode() : -1;
    }
    QByteArray output()
    {
        return status() == 0 ? readAllStandardOutput() : "failed: " + readAllStandardError();
    }
    QByteArray nextLine()
    {
        while (!canReadLine() && waitForReadyRead()) {
        }
        return readLine();
    }
    quint16 nextPort()
    {
        static const QRegularExpression form(R"(^listening on 127\.0\.0\.1:(\d+) \(WEB\)$)");
        return form.match(QString::fromUtf8(nextLine())).captured(1).toUShort();
    }
};

} // namespace eyecatcher::test
