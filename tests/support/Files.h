#pragma once

#include <QByteArray>
#include <QMap>
#include <QString>
#include <QTemporaryDir>

namespace eyecatcher::test {

/// A path inside the checkout.
QString sourcePath(const QString& relative);

/// A path inside the folder of outside test data beside the checkout, or empty when it is absent.
QString sharedPath(const QString& relative);

/// The eyecatcher binary of this build.
QString productPath();

/// A temporary folder, filled from a table of relative path → content.
class Folder {
public:
    explicit Folder(const QMap<QString, QByteArray>& files = {});

    QString path(const QString& relative = {}) const;
    /// Returns the full path.
    QString write(const QString& relative, const QByteArray& content) const;
    QByteArray read(const QString& relative) const;

private:
    QTemporaryDir m_folder;
};

} // namespace eyecatcher::test
