#pragma once

#include <QList>
#include <QString>

#include <optional>

namespace eyecatcher {

struct FileChange {
    /// Absolute.
    QString path;
    /// Nothing where the file does not exist.
    std::optional<QByteArray> before;
    std::optional<QByteArray> after;
};

/// One change to a design, worked out and not yet made. It is a value, so undoing is applying its reverse.
struct DesignEdit {
    /// "add URIMAP ORDERS"
    QString label;
    QList<FileChange> changes;

    DesignEdit reversed() const;
    /// Changes all the files or none. Throws InputError, also when one is no longer as the edit found it.
    void apply() const;
};

} // namespace eyecatcher
