#pragma once

#include <QStringList>

namespace eyecatcher {

class Workspace;

struct Completion {
    /// What is typed of the word so far, which a choice replaces.
    QString typed;
    /// Those that start with it, ignoring case, then those that only contain it.
    QStringList words;
    /// What is typed is itself a word that fits.
    bool isWhole = false;
};

/// The words that fit at an index into the text of `file`. It may have to parse the workspace's copybooks.
Completion completeAt(const Workspace& workspace, const QString& file, const QString& text, qsizetype index);

} // namespace eyecatcher
