#include "core/region/FolderWatch.h"

#include "core/region/WorkspaceFiles.h"
#include "core/text/Literals.h"

#include <QDateTime>
#include <QDir>

#include <array>
#include <cerrno>

#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <unistd.h>

namespace eyecatcher {
namespace {

constexpr quint32 watchedEvents =
    IN_MODIFY | IN_ATTRIB | IN_CREATE | IN_DELETE | IN_MOVE | IN_DELETE_SELF | IN_MOVE_SELF;

QString timeStamps(const QString& folder)
{
    QString stamps;
    for (const QString& file : listWorkspace(folder).all()) {
        const QFileInfo info(folder + '/' + file);
        stamps += file + u" %1 %2\n"_s.arg(info.size()).arg(info.metadataChangeTime().toMSecsSinceEpoch());
    }
    return stamps;
}

bool concernsWorkspace(const inotify_event& event, const QString& parent)
{
    if (event.len == 0)
        return true;
    const QString name = QFile::decodeName(event.name);
    // A link to a folder comes and goes as a file does.
    const bool mayBeFolder =
        (event.mask & IN_ISDIR) != 0 ||
        (parent.isEmpty() && !name.contains(u'.') && (event.mask & (IN_CREATE | IN_DELETE | IN_MOVE)) != 0);
    return !name.startsWith(u'.') && (mayBeFolder || isWorkspaceFile(parent + name));
}

} // namespace

FolderWatch::FolderWatch(const QString& folder, Method method)
    : m_folder(QDir(folder).absolutePath()),
      m_descriptor(method == Method::Inotify ? inotify_init1(IN_NONBLOCK | IN_CLOEXEC) : -1)
{
    arm();
}

FolderWatch::~FolderWatch()
{
    if (m_descriptor >= 0)
        close(m_descriptor);
}

bool FolderWatch::changed()
{
    const bool notified = m_descriptor >= 0 && drainEvents();
    if (!notified && (!m_usesStamps || timeStamps(m_folder) == m_stamps))
        return false;
    arm();
    return true;
}

bool FolderWatch::isQuiet() const
{
    int waiting = 0;
    return ioctl(m_descriptor, FIONREAD, &waiting) == 0 && waiting == 0 && !m_usesStamps;
}

/// Each folder is watched before it is read, so nothing that is saved meanwhile goes unseen.
void FolderWatch::arm()
{
    const QList<int> before = std::exchange(m_watched, {}).keys();
    m_usesStamps = false;
    const auto watch = [this](const QString& relative) {
        const int id = inotify_add_watch(
            m_descriptor, QFile::encodeName(m_folder + '/' + relative).constData(), watchedEvents);
        if (id >= 0)
            m_watched.insert(id, relative);
        else if (errno != EACCES || relative.isEmpty())
            m_usesStamps = true;
    };
    for (const QString& file : listWorkspace(m_folder, watch).all()) {
        if (QFileInfo(m_folder + '/' + file).isSymLink())
            watch(file);
    }
    for (const int id : before) {
        if (!m_watched.contains(id))
            inotify_rm_watch(m_descriptor, id);
    }
    m_stamps = m_usesStamps ? timeStamps(m_folder) : QString();
}

bool FolderWatch::drainEvents()
{
    alignas(inotify_event) std::array<char, 4096> buffer;
    bool relevant = false;
    for (ssize_t size = 0; (size = read(m_descriptor, buffer.data(), buffer.size())) > 0;) {
        for (ssize_t at = 0; at < size && !relevant;) {
            const auto& event = *reinterpret_cast<const inotify_event*>(buffer.data() + at);
            at += ssize_t(sizeof event + event.len);
            relevant = (event.mask & IN_Q_OVERFLOW) != 0 ||
                       (m_watched.contains(event.wd) && concernsWorkspace(event, m_watched.value(event.wd)));
        }
    }
    return relevant;
}

} // namespace eyecatcher
