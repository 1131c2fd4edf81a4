#include "ui/session/TrafficLog.h"

namespace eyecatcher {
namespace {

/// What the list itself spends on an exchange.
constexpr qsizetype rowCost = 160;

bool mentions(const Trace& trace, const QByteArray& word)
{
    const auto has = [&word](QByteArrayView text) {
        return QLatin1String(text.data(), text.size()).contains(QLatin1String(word), Qt::CaseInsensitive);
    };
    return has(trace.target) || has(trace.method) ||
           trace.program.contains(QLatin1String(word), Qt::CaseInsensitive) ||
           (word.size() <= 3 &&
            QByteArray::number(trace.status).startsWith(QByteArray(word).replace("x", "")) &&
            !word.startsWith('x')) ||
           std::ranges::any_of(trace.findings, [&](const Finding& finding) {
               return has(faultCode(finding.fault).toLatin1());
           });
}

} // namespace

int TrafficLog::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : int(m_rows.size());
}

int TrafficLog::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : ColumnCount;
}

ExchangePtr TrafficLog::make(const TracePtr& trace)
{
    auto exchange = std::make_shared<ListedExchange>();
    exchange->number = ++m_lastNumber;
    setTrace(*exchange, trace);
    m_all.push_back(exchange);
    return exchange;
}

void TrafficLog::setTrace(ListedExchange& exchange, const TracePtr& trace)
{
    exchange.trace = trace;
    m_memory -= std::exchange(exchange.memory, trace->memory() + rowCost);
    m_memory += exchange.memory;
}

ExchangePtr TrafficLog::put(const TracePtr& trace, std::shared_ptr<DebuggedTask> task)
{
    ExchangePtr exchange = m_unfinished.take(trace->id);
    const bool known = exchange != nullptr;
    if (known)
        setTrace(*exchange, trace);
    else
        exchange = make(trace);
    exchange->held = task != nullptr;
    exchange->task = std::move(task);
    if (!trace->finished)
        m_unfinished.insert(trace->id, exchange);
    if (known)
        touch(exchange);
    else
        show({exchange});
    return exchange;
}

void TrafficLog::putAll(const std::vector<TracePtr>& traces)
{
    std::vector<ExchangePtr> added;
    for (const TracePtr& trace : traces) {
        if (m_unfinished.contains(trace->id))
            continue;
        added.push_back(make(trace));
    }
    show(added);
    for (const TracePtr& trace : traces) {
        if (m_unfinished.contains(trace->id))
            put(trace);
    }
}

void TrafficLog::replace(const ExchangePtr& exchange, const TracePtr& trace)
{
    setTrace(*exchange, trace);
    touch(exchange);
}

void TrafficLog::touch(const ExchangePtr& exchange)
{
    if (const int row = rowOf(exchange); row >= 0)
        emit dataChanged(index(row, 0), index(row, ColumnCount - 1));
    emit totalsChanged();
}

void TrafficLog::show(const std::vector<ExchangePtr>& added)
{
    std::vector<ExchangePtr> passing;
    std::ranges::copy_if(added, std::back_inserter(passing),
                         [this](const ExchangePtr& exchange) { return passes(*exchange); });
    if (!passing.empty()) {
        beginInsertRows({}, rowCount(), rowCount() + int(passing.size()) - 1);
        m_rows.insert(m_rows.end(), passing.begin(), passing.end());
        endInsertRows();
    }
    const qsizetype before = total();
    dropOldest(m_budget);
    m_dropped += before - total();
    emit totalsChanged();
}

void TrafficLog::dropOldest(qint64 keep)
{
    auto end = m_all.begin();
    for (; end != m_all.end() && m_memory > keep; ++end) {
        ListedExchange& exchange = **end;
        const bool newest = keep > 0 && *end == m_all.back();
        exchange.dropped =
            !exchange.pinned && exchange.trace->finished && (keep == 0 || *end != m_shown) && !newest;
        m_memory -= exchange.dropped ? exchange.memory : 0;
    }
    if (end == m_all.begin())
        return;
    const auto isDropped = [](const ExchangePtr& exchange) { return exchange->dropped; };
    const int lastNumber = (*std::prev(end))->number;
    m_all.erase(std::remove_if(m_all.begin(), end, isDropped), end);
    for (int row = 0; row < rowCount() && m_rows[row]->number <= lastNumber; ++row) {
        const auto first = m_rows.begin() + row;
        if (const auto last = std::find_if_not(first, m_rows.end(), isDropped); last != first) {
            beginRemoveRows({}, row, row + int(last - first) - 1);
            m_rows.erase(first, last);
            endRemoveRows();
        }
    }
}

void TrafficLog::clear()
{
    dropOldest(0);
    m_dropped = 0;
    emit totalsChanged();
}

ExchangePtr TrafficLog::at(int row) const
{
    return row >= 0 && row < rowCount() ? m_rows[row] : nullptr;
}

int TrafficLog::rowOf(const ExchangePtr& exchange) const
{
    if (!exchange)
        return -1;
    const auto found = std::ranges::lower_bound(m_rows, exchange->number, {}, &ListedExchange::number);
    return found != m_rows.end() && *found == exchange ? int(found - m_rows.begin()) : -1;
}

ExchangePtr TrafficLog::withTrace(quint64 id) const
{
    const auto found = std::find_if(m_all.rbegin(), m_all.rend(),
                                    [id](const ExchangePtr& exchange) { return exchange->trace->id == id; });
    return found == m_all.rend() ? nullptr : *found;
}

bool TrafficLog::passes(const ListedExchange& exchange) const
{
    // A held task must never be hidden, or its client would wait unseen.
    return !exchange.trace->finished || std::ranges::all_of(m_filter, [&](const QString& word) {
        const bool negated = word.size() > 1 && word.startsWith(u'-');
        return mentions(*exchange.trace, word.mid(negated ? 1 : 0).toUtf8()) != negated;
    });
}

void TrafficLog::setFilter(const QString& filter)
{
    beginResetModel();
    m_filter = filter.split(u' ', Qt::SkipEmptyParts);
    m_rows.clear();
    std::ranges::copy_if(m_all, std::back_inserter(m_rows),
                         [this](const ExchangePtr& exchange) { return passes(*exchange); });
    endResetModel();
    emit totalsChanged();
}

void TrafficLog::setBudget(qint64 bytes)
{
    m_budget = bytes;
    show({});
}

} // namespace eyecatcher
