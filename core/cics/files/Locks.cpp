#include "core/cics/files/Locks.h"

#include <QString>

#include <algorithm>

namespace eyecatcher {

QByteArray Locks::ofRecord(const QString& file, const QByteArray& key)
{
    return "FILE " + file.toUtf8() + ' ' + key;
}

/// Only a new wait can close a circle, and that one is refused, so the chain always ends.
bool Locks::wouldDeadlock(const QByteArray& name, Owner owner) const
{
    Owner holder = m_owners.value(name);
    while (holder && holder != owner)
        holder = m_owners.value(m_awaited.value(holder));
    return holder == owner;
}

Locks::Result Locks::take(const QByteArray& name, Owner owner, std::chrono::milliseconds patience,
                          const std::stop_token& stop)
{
    std::unique_lock lock(m_mutex);
    if (m_owners.value(name, owner) != owner) {
        if (patience.count() == 0)
            return Result::Busy;
        if (wouldDeadlock(name, owner))
            return Result::Deadlock;
        m_awaited.insert(owner, name);
        const bool isFree =
            m_released.wait_for(lock, stop, patience, [&] { return !m_owners.contains(name); });
        m_awaited.remove(owner);
        if (!isFree)
            return Result::Busy;
    }
    m_owners.insert(name, owner);
    return Result::Taken;
}

void Locks::release(const QByteArray& name)
{
    const std::lock_guard lock(m_mutex);
    m_owners.remove(name);
    if (!m_awaited.isEmpty())
        m_released.notify_all();
}

bool Locks::isAnyTaken(const QByteArray& prefix)
{
    const std::lock_guard lock(m_mutex);
    return std::any_of(m_owners.keyBegin(), m_owners.keyEnd(),
                       [&prefix](const QByteArray& name) { return name.startsWith(prefix); });
}

} // namespace eyecatcher
