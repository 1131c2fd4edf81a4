#pragma once

#include <QHash>
#include <QString>

#include <atomic>

namespace eyecatcher {

/// Tells whether the files of a workspace have changed. It needs no event loop, and one thread at a time.
class FolderWatch {
public:
    /// Time stamps are also used where inotify is refused, as when the user's limit of watches is reached.
    enum class Method { Inotify, TimeStamps };

    explicit FolderWatch(const QString& folder, Method method = Method::Inotify);
    ~FolderWatch();
    FolderWatch(const FolderWatch&) = delete;
    FolderWatch& operator=(const FolderWatch&) = delete;

    /// Since the last call, or since the watch was made.
    bool changed();
    /// True when `changed` would certainly be false. Unlike that, it may be called from any thread at any
    /// time.
    bool isQuiet() const;

private:
    void arm();
    bool drainEvents();

    QString m_folder;
    int m_descriptor = -1;
    /// The relative name of each watched folder, or linked file.
    QHash<int, QString> m_watched;
    std::atomic<bool> m_usesStamps = false;
    QString m_stamps;
};

} // namespace eyecatcher
