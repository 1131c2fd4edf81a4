#include "core/design/flow/NewFiles.h"

#include "core/region/WorkspaceFiles.h"
#include "core/text/TextFile.h"

#include <QDir>

#include <ranges>

namespace eyecatcher {

NewFiles::NewFiles(const QString& folder) : m_folder(QDir(folder).absolutePath())
{
    if (folder.isEmpty())
        throw InputError({}, "the folder has no name; name a workspace, or a new or an empty folder");
    makeFolder(m_folder);
}

NewFiles::~NewFiles()
{
    for (const QString& path : std::as_const(m_paths))
        QFile::remove(path);
    for (const QString& folder : std::views::reverse(m_madeFolders))
        QDir().rmdir(folder);
}

void NewFiles::makeFolder(const QString& path)
{
    if (QFileInfo(path).isDir())
        return;
    makeFolder(QFileInfo(path).absolutePath());
    if (!QDir().mkdir(path))
        throw InputError({path}, "cannot make a folder here; name one where you may write");
    m_madeFolders << path;
}

QString NewFiles::pathOf(const QString& file) const
{
    QString path = m_folder;
    for (const QString& step : file.split(u'/'))
        path = childPath(path, step);
    return path;
}

void NewFiles::add(const QString& file, const QString& text)
{
    if (QFileInfo::exists(pathOf(file)))
        throw InputError({pathOf(file)}, "this file is in the way; rename it, or choose another name");
    share(file, text.toUtf8());
}

void NewFiles::share(const QString& file, const QByteArray& bytes)
{
    const QString path = pathOf(file);
    if (QFileInfo::exists(path)) {
        if (readFile(path) != bytes)
            throw InputError({path},
                             "the workspace already has a different file of this name; rename one of them");
        return;
    }
    makeFolder(QFileInfo(path).absolutePath());
    saveFile(path, bytes);
    m_paths << path;
}

QString NewFiles::unused(const QString& stem, const QString& extension) const
{
    QString file = stem + extension;
    for (int number = 2; QFileInfo::exists(pathOf(file)); ++number)
        file = stem + '-' + QString::number(number) + extension;
    return file;
}

QStringList NewFiles::keep()
{
    m_madeFolders.clear();
    QStringList files;
    for (const QString& path : std::exchange(m_paths, {}))
        files << QDir(m_folder).relativeFilePath(path);
    return files;
}

} // namespace eyecatcher
