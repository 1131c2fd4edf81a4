#include "core/cics/Queues.h"

#include <QScopeGuard>

namespace eyecatcher {
namespace {

/// Even an empty item costs memory.
qint64 costOf(const QByteArray& item)
{
    return item.size() + 64;
}

} // namespace

void Queue::detach()
{
    using Items = std::deque<QByteArray>;
    if (m_items)
        m_items = std::make_shared<Items>(m_items->begin() + m_begin, m_items->begin() + m_end);
    m_end -= std::exchange(m_begin, 0);
}

void Queue::append(const QByteArray& item)
{
    if (!m_items)
        m_items = std::make_shared<std::deque<QByteArray>>();
    else if (m_end != int(m_items->size()) || m_begin > size())
        detach();
    m_items->push_back(item);
    ++m_end;
    m_bytes += costOf(item);
}

void Queue::replace(int index, const QByteArray& item)
{
    if (m_items.use_count() > 1)
        detach();
    m_bytes += costOf(item) - costOf(std::exchange((*m_items)[m_begin + index], item));
}

QByteArray Queue::takeFirst()
{
    QByteArray item = (*m_items)[m_begin++];
    m_bytes -= costOf(item);
    return item;
}

ResourceAccess::ResourceAccess(SharedResources& shared, bool rehearsal, const ResourceImage* parent)
    : m_shared(shared), m_rehearsal(rehearsal), m_image(parent ? *parent : ResourceImage())
{
}

void ResourceAccess::useQueue(const QString& key, const std::function<void(Queue&, qint64)>& use)
{
    const std::lock_guard lock(m_shared.mutex);
    if (!m_image.queues.contains(key))
        m_image.queues.insert(key, m_shared.queues.value(key));
    if (m_rehearsal && !m_private.contains(key))
        m_private.insert(key, m_image.queues.value(key))->detach();

    Queue& queue = (m_rehearsal ? m_private : m_shared.queues)[key];
    qint64& total = m_rehearsal ? m_privateBytes : m_shared.queueBytes;
    const qint64 before = queue.bytes();
    const auto account = qScopeGuard([&] {
        total += queue.bytes() - before;
        if (!m_rehearsal && !queue.exists())
            m_shared.queues.remove(key);
    });
    use(queue, mostQueueBytes - total);
}

std::shared_ptr<const ResourceImage> ResourceAccess::image() const
{
    return m_image.queues.isEmpty() ? nullptr : std::make_shared<const ResourceImage>(m_image);
}

} // namespace eyecatcher
