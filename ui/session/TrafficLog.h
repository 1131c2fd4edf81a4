#pragma once

#include "core/pipeline/debug/Debugger.h"

#include <QAbstractTableModel>
#include <QSet>

#include <deque>

namespace eyecatcher {

/// One row of the traffic list.
struct ListedExchange {
    /// The newest that is known: a snapshot while the task has not ended.
    TracePtr trace;
    /// Null once the task has ended.
    std::shared_ptr<DebuggedTask> task;
    bool held = false;
    bool pinned = false;
    /// A fork that the next live edit replaces.
    bool scratch = false;
    /// What the list calls it: 1, 2, 3.
    int number = 0;
    qsizetype memory = 0;
    bool dropped = false;
};

using ExchangePtr = std::shared_ptr<ListedExchange>;

/// Every exchange that is kept, oldest first. Its rows are those that pass the filter.
class TrafficLog : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Column { Number, Status, Method, Path, Program, Time, Findings, ColumnCount };
    static constexpr qint64 usualBudget = 512LL * 1024 * 1024;

    using QAbstractTableModel::QAbstractTableModel;

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

    /// Adds the trace, or updates the exchange that its task already has.
    ExchangePtr put(const TracePtr& trace, std::shared_ptr<DebuggedTask> task = {});
    void putAll(const std::vector<TracePtr>& traces);
    /// Gives an exchange another trace altogether.
    void replace(const ExchangePtr& exchange, const TracePtr& trace);
    /// Says that something in an exchange was changed.
    void touch(const ExchangePtr& exchange);
    /// Leaves those that are pinned or have not ended.
    void clear();

    ExchangePtr at(int row) const;
    /// -1 when the filter hides it.
    int rowOf(const ExchangePtr& exchange) const;
    /// Null when it was dropped.
    ExchangePtr withTrace(quint64 id) const;
    QList<ExchangePtr> unfinished() const { return m_unfinished.values(); }
    qsizetype total() const { return qsizetype(m_all.size()); }

    /// Words that must all be in the method, path, status, program or findings; `-word` must not.
    void setFilter(const QString& filter);
    /// Past it, the oldest exchanges are dropped, unless they are pinned, held or shown.
    void setBudget(qint64 bytes);
    qint64 budget() const { return m_budget; }
    qint64 memory() const { return m_memory; }
    qint64 dropped() const { return m_dropped; }
    void protect(const ExchangePtr& shown) { m_shown = shown; }

signals:
    void totalsChanged();

private:
    ExchangePtr make(const TracePtr& trace);
    void setTrace(ListedExchange& exchange, const TracePtr& trace);
    void show(const std::vector<ExchangePtr>& added);
    bool passes(const ListedExchange& exchange) const;
    void dropOldest(qint64 keep);

    std::deque<ExchangePtr> m_all;
    std::deque<ExchangePtr> m_rows;
    QHash<quint64, ExchangePtr> m_unfinished;
    ExchangePtr m_shown;
    QStringList m_filter;
    int m_lastNumber = 0;
    qint64 m_budget = usualBudget;
    qint64 m_memory = 0;
    qint64 m_dropped = 0;
};

/// "#3 GET /accounts/42"
QString exchangeTitle(const ListedExchange& exchange);

} // namespace eyecatcher
