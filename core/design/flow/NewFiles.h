#pragma once

#include <QStringList>

namespace eyecatcher {

/// Files that are being added to a workspace, named relative to it. Unless they are kept, they are taken away
/// again, with the folders that were made for them. Whatever cannot be done throws InputError.
class NewFiles {
public:
    /// Makes the folder if need be.
    explicit NewFiles(const QString& folder);
    ~NewFiles();
    NewFiles(const NewFiles&) = delete;
    NewFiles& operator=(const NewFiles&) = delete;

    /// The file must not exist.
    void add(const QString& file, const QString& text);
    /// The file may exist, with the same bytes.
    void share(const QString& file, const QByteArray& bytes);
    /// A name that no file has, numbered if need be.
    QString unused(const QString& stem, const QString& extension) const;
    QStringList keep();

private:
    /// In the letter case that the file and its folder already have.
    QString pathOf(const QString& file) const;
    void makeFolder(const QString& path);

    QString m_folder;
    QStringList m_paths;
    QStringList m_madeFolders;
};

} // namespace eyecatcher
