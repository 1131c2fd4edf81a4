#include "core/layout/Occurrence.h"

#include "core/layout/codec/Numbers.h"

#include <algorithm>

namespace eyecatcher {
namespace {

/// One pass over a record in declaration order. A count is declared before its table, so the last place at
/// which the pass saw it is the one that applies.
class Walk {
public:
    using Visit = std::function<void(const Occurrence&)>;

    /// With `placed`, every occurrence is added to it. Without, only what moves later fields is looked at.
    explicit Walk(const RecordData& record, std::vector<Occurrence>* placed = nullptr,
                  const Visit* visit = nullptr)
        : m_record(record), m_layout(record.layout), m_placed(placed), m_visit(visit)
    {
    }

    /// Passes over one occurrence and returns its live length.
    int measure(int index, int offset, int parent = -1)
    {
        const Field& field = m_layout[index];
        if (!looksInside(index))
            return field.length;
        noteAnchor(index, offset);
        const int self = m_placed ? int(m_placed->size()) : -1;
        if (m_placed)
            m_placed->push_back({index, offset, field.length, m_subscripts, parent});
        if (m_visit)
            (*m_visit)(m_placed->back());
        const int length = field.length - passChildren(index, offset, self, -1);
        if (m_placed)
            (*m_placed)[self].length = length;
        return length;
    }

    /// Passes over everything before an occurrence and returns its offset.
    int seek(int index, const Subscripts& subscripts)
    {
        const Field& field = m_layout[index];
        int offset = 0;
        if (field.parent >= 0) {
            const int outer = seek(field.parent, subscripts);
            noteAnchor(field.parent, outer);
            offset = startOf(index, outer, passChildren(field.parent, outer, -1, index));
        }
        if (field.occurs > 0)
            offset += passElements(index, offset, subscripts[m_layout.tables(index).size() - 1] - 1, -1);
        return offset;
    }

    int count(int table) const
    {
        const Field& field = m_layout[table];
        if (field.dependingOn < 0)
            return field.occurs;
        const Field& counter = m_layout[field.dependingOn];
        const Occurrence where{field.dependingOn, anchorOffset(field.dependingOn), counter.length};
        // An unreadable count is 0, and so gives the smallest table.
        const double value =
            m_record.holds(where) && counter.isNumeric()
                ? readNumber(counter, m_record.bytesOf(where), m_record.codePage).number.toDouble()
                : 0;
        return int(std::clamp<double>(value, field.minOccurs, field.occurs));
    }

private:
    bool looksInside(int index) const { return m_placed || m_layout.steersPlacing(index); }

    /// Passes over the children that come before `stop`, and returns how many bytes they fall short of
    /// their largest size. Storage that is redefined keeps its size.
    int passChildren(int index, int offset, int self, int stop)
    {
        int unused = 0;
        for (const int child : m_layout[index].children) {
            if (child == stop)
                break;
            if (!looksInside(child))
                continue;
            const Field& field = m_layout[child];
            const int start = startOf(child, offset, unused);
            const int used = field.occurs > 0 ? passElements(child, start, count(child), self)
                                              : measure(child, start, self);
            if (!m_layout.isOverlaid(child))
                unused += field.length * std::max(field.occurs, 1) - used;
            unused = std::min(unused, m_layout[index].length);
        }
        return unused;
    }

    int passElements(int table, int offset, int elements, int parent)
    {
        const Field& field = m_layout[table];
        if (!looksInside(table) || (!m_placed && field.children.empty()))
            return field.length * elements;
        int used = 0;
        m_subscripts.append(0);
        for (int element = 1; element <= elements; ++element) {
            m_subscripts.back() = element;
            used += measure(table, offset + used, parent);
        }
        m_subscripts.removeLast();
        return used;
    }

    int startOf(int index, int parentOffset, int unused) const
    {
        const Field& field = m_layout[index];
        if (field.renames >= 0)
            return anchorOffset(field.renames);
        return parentOffset + std::max(field.offset - m_layout[field.parent].offset - unused, 0);
    }

    void noteAnchor(int index, int offset)
    {
        if (!m_layout.isAnchor(index))
            return;
        if (m_anchors.size() <= index)
            m_anchors.insert(m_anchors.size(), index + 1 - m_anchors.size(), -1);
        m_anchors[index] = offset;
    }

    int anchorOffset(int index) const
    {
        return index < m_anchors.size() && m_anchors[index] >= 0 ? m_anchors[index] : m_layout[index].offset;
    }

    const RecordData& m_record;
    const Layout& m_layout;
    std::vector<Occurrence>* m_placed;
    const Visit* m_visit;
    Subscripts m_subscripts;
    /// By field: where it was last seen, or -1.
    QVarLengthArray<int, 256> m_anchors;
};

void checkSubscripts(const Layout& layout, int field, const Subscripts& subscripts)
{
    const std::vector<int>& tables = layout.tables(field);
    const qsizetype needed = std::ssize(tables);
    const QString& name = layout[field].name;
    if (needed == 0 && !subscripts.isEmpty())
        throw ValueError(name + " is not in a table, so it takes no subscript");
    if (subscripts.size() != needed) {
        throw ValueError(QStringLiteral("%1 needs %2, as in %1(%3)")
                             .arg(name, needed == 1 ? "a subscript" : QString::number(needed) + " subscripts",
                                  QStringList(needed, "1").join(u',')));
    }
    for (qsizetype depth = 0; depth < needed; ++depth) {
        const Field& table = layout[tables[depth]];
        if (subscripts[depth] < 1 || subscripts[depth] > table.occurs) {
            throw ValueError(QStringLiteral("%1 has elements 1 to %2, so there is no element %3")
                                 .arg(table.name)
                                 .arg(table.occurs)
                                 .arg(subscripts[depth]));
        }
    }
}

} // namespace

QByteArrayView RecordData::bytesOf(const Occurrence& occurrence) const
{
    const qsizetype start = std::clamp<qsizetype>(occurrence.offset, 0, bytes.size());
    return bytes.sliced(start, std::clamp<qsizetype>(occurrence.length, 0, bytes.size() - start));
}

bool RecordData::holds(const Occurrence& occurrence) const
{
    return occurrence.offset >= 0 && qsizetype(occurrence.offset) + occurrence.length <= bytes.size();
}

std::vector<Occurrence> place(const RecordData& record)
{
    std::vector<Occurrence> placed;
    placed.reserve(record.layout.fields().size());
    Walk(record, &placed).measure(0, 0);
    return placed;
}

void visitOccurrences(const RecordData& record, const std::function<void(const Occurrence&)>& visit)
{
    std::vector<Occurrence> placed;
    Walk(record, &placed, &visit).measure(0, 0);
}

int liveCount(const RecordData& record, int table, const Subscripts& outer)
{
    if (record.layout[table].dependingOn < 0)
        return record.layout[table].occurs;
    Subscripts first = outer;
    first.append(1);
    checkSubscripts(record.layout, table, first);
    Walk walk(record);
    walk.seek(table, first);
    return walk.count(table);
}

Occurrence occurrenceOf(const RecordData& record, int field, const Subscripts& subscripts)
{
    const Layout& layout = record.layout;
    checkSubscripts(layout, field, subscripts);
    if (layout.isVariable()) {
        Walk walk(record);
        const int offset = walk.seek(field, subscripts);
        return {field, offset, walk.measure(field, offset), subscripts};
    }
    int offset = layout[field].offset;
    for (qsizetype depth = 0; depth < subscripts.size(); ++depth)
        offset += (subscripts[depth] - 1) * layout[layout.tables(field)[depth]].length;
    return {field, offset, layout[field].length, subscripts};
}

} // namespace eyecatcher
