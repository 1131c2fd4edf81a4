#include "core/region/Examples.h"

#include "core/text/Escape.h"
#include "core/text/Spelling.h"
#include "core/text/TextFile.h"

#include <QDirIterator>

namespace eyecatcher {
namespace {

const QString examplesFolder = u":/examples/"_s;

/// Copying would carry over the read-only mode of a resource, so each file is written afresh.
void writeFiles(const QDir& source, const QDir& target)
{
    for (QDirIterator files(source.path(), QDir::Files | QDir::Hidden, QDirIterator::Subdirectories);
         files.hasNext();) {
        const QString file = files.next();
        saveFile(target.filePath(source.relativeFilePath(file)), readFile(file));
    }
    const QString ignoreFile = target.filePath(u".gitignore"_s);
    const QByteArray ignored = QFileInfo::exists(ignoreFile) ? readFile(ignoreFile) : QByteArray();
    if (!ignored.contains(".eyecatcher/"))
        saveFile(ignoreFile, QByteArray(".eyecatcher/\n" + ignored));
}

} // namespace

QStringList exampleNames()
{
    return QDir(examplesFolder).entryList(QDir::Dirs | QDir::NoDotAndDotDot, QDir::Name);
}

void copyExample(const QString& name, const QString& folder)
{
    const QStringList names = exampleNames();
    for (const QString& known : names) {
        if (known.compare(name, Qt::CaseInsensitive) == 0) {
            copyWorkspace(examplesFolder + known, folder);
            return;
        }
    }
    throw InputError({}, "there is no example " + printable(name) + "; the examples are " +
                             names.join(u", ") + '.' + suggestion(name, names));
}

void copyWorkspace(const QString& source, const QString& folder)
{
    const QDir::Filters everything = QDir::AllEntries | QDir::Hidden | QDir::System | QDir::NoDotAndDotDot;
    if (folder.isEmpty() || !QDir().mkpath(folder))
        throw InputError({folder},
                         "cannot make a folder here; name a new or an empty one where you may write");
    if (!QFileInfo(folder).isReadable() || !QDir(folder).isEmpty(everything))
        throw InputError({folder}, "this folder is not empty; name a new or an empty one");
    try {
        writeFiles(QDir(source), QDir(folder));
    } catch (const InputError&) {
        for (const QFileInfo& entry : QDir(folder).entryInfoList(everything))
            entry.isDir() ? QDir(entry.filePath()).removeRecursively() : QFile::remove(entry.filePath());
        throw;
    }
}

} // namespace eyecatcher
