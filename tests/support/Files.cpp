#include "tests/support/Files.h"

#include "core/text/TextFile.h"

#include <QCoreApplication>
#include <QFileInfo>

namespace eyecatcher::test {

QString sourcePath(const QString& relative)
{
    return QStringLiteral(EYECATCHER_SOURCE_DIR "/") + relative;
}

QString sharedPath(const QString& relative)
{
    const QString path = sourcePath("../shared/" + relative);
    return QFileInfo::exists(path) ? path : QString();
}

QString productPath()
{
    return QCoreApplication::applicationDirPath() + "/eyecatcher";
}

Folder::Folder(const QMap<QString, QByteArray>& files)
{
    for (const auto& [relative, content] : files.asKeyValueRange())
        write(relative, content);
}

QString Folder::path(const QString& relative) const
{
    return relative.isEmpty() ? m_folder.path() : m_folder.filePath(relative);
}

QString Folder::write(const QString& relative, const QByteArray& content) const
{
    saveFile(path(relative), content);
    return path(relative);
}

QByteArray Folder::read(const QString& relative) const
{
    return readFile(path(relative));
}

} // namespace eyecatcher::test
