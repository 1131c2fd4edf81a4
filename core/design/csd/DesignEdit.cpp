#include "core/design/csd/DesignEdit.h"

#include "core/text/TextFile.h"

#include <QFile>

namespace eyecatcher {
namespace {

void putFile(const QString& path, const std::optional<QByteArray>& bytes)
{
    if (bytes)
        saveFile(path, *bytes);
    else if (QFile file(path); !file.remove())
        throw InputError({path}, "cannot remove the file: " + file.errorString());
}

} // namespace

DesignEdit DesignEdit::reversed() const
{
    DesignEdit reverse{label};
    for (const FileChange& change : changes)
        reverse.changes.prepend({change.path, change.after, change.before});
    return reverse;
}

void DesignEdit::apply() const
{
    for (const FileChange& change : changes) {
        if ((QFile::exists(change.path) ? std::optional(readFile(change.path)) : std::nullopt) !=
            change.before)
            throw InputError({change.path}, "the file has changed meanwhile, and is left as it is");
    }
    qsizetype done = 0;
    try {
        for (; done < changes.size(); ++done)
            putFile(changes[done].path, changes[done].after);
    } catch (const InputError&) {
        while (done-- > 0)
            putFile(changes[done].path, changes[done].before);
        throw;
    }
}

} // namespace eyecatcher
