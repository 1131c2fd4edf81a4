#include "core/view/RecordMap.h"

#include "core/text/CodePage.h"

namespace eyecatcher {

RecordMap::RecordMap() : m_shape(std::make_shared<Shape>()), m_use(std::make_shared<Use>())
{
    m_subject.codePage = &CodePage::ebcdic037();
}

RecordMap RecordMap::updated(const Subject& subject, const RedefinesChoices& choices) const
{
    RecordMap next = *this;
    next.m_subject = subject;
    next.m_subject.layoutOffset = std::max(subject.layoutOffset, 0);
    if (!subject.codePage)
        next.m_subject.codePage = &CodePage::ebcdic037();
    if (subject.layout != m_subject.layout || !next.countsMatch(*this))
        next.m_shape = std::make_shared<Shape>(next.makeShape());

    std::vector<int> unused;
    for (const int node : next.m_shape->alternatives) {
        if (choices.alternativeInUse(next.record(), next[node].field, next[node].subscripts) !=
            next[node].field)
            unused.push_back(node);
    }
    if (!next.hasShapeOf(*this) || unused != m_use->unusedAlternatives)
        next.m_use = std::make_shared<Use>(next.makeUse(std::move(unused)));
    return next;
}

bool RecordMap::countsMatch(const RecordMap& other) const
{
    return std::ranges::all_of(m_shape->counters, [&](int node) {
        return m_subject.codePage == other.m_subject.codePage && bytes(node) == other.bytes(node);
    });
}

RecordMap::Shape RecordMap::makeShape() const
{
    if (!m_subject.layout)
        return {};
    const Layout& layout = *m_subject.layout;
    std::vector<bool> counts(layout.fields().size());
    for (const Field& declared : layout.fields()) {
        if (declared.dependingOn >= 0)
            counts[declared.dependingOn] = true;
    }

    Shape shape{place(record())};
    shape.children.resize(shape.nodes.size());
    shape.rows.resize(shape.nodes.size());
    for (int node = 0; node < std::ssize(shape.nodes); ++node) {
        const Occurrence& occurrence = shape.nodes[node];
        if (occurrence.parent >= 0) {
            shape.rows[node] = static_cast<int>(shape.children[occurrence.parent].size());
            shape.children[occurrence.parent].push_back(node);
        }
        if (layout.isOverlaid(occurrence.field))
            shape.alternatives.push_back(node);
        if (counts[occurrence.field])
            shape.counters.push_back(node);
    }
    return shape;
}

RecordMap::Use RecordMap::makeUse(std::vector<int> unusedAlternatives) const
{
    Use use{std::move(unusedAlternatives), std::vector<bool>(size(), true), std::vector<int>(size())};
    for (const int node : use.unusedAlternatives)
        use.inUse[node] = false;
    int ordinal = 0;
    for (int node = 0; node < size(); ++node) {
        const Occurrence& occurrence = (*this)[node];
        const Field& declared = field(node);
        if (occurrence.parent >= 0 && !use.inUse[occurrence.parent])
            use.inUse[node] = false;
        if (!use.inUse[node] || occurrence.length == 0 || declared.type == FieldType::Bit ||
            declared.renames >= 0)
            continue;
        use.byOffset.push_back(node);
        if (declared.type != FieldType::Group)
            use.ordinals[node] = ordinal++;
    }
    const auto offset = [this](int node) { return (*this)[node].offset; };
    if (!std::ranges::is_sorted(use.byOffset, {}, offset))
        std::ranges::stable_sort(use.byOffset, {}, offset);
    return use;
}

RecordData RecordMap::record() const
{
    const QByteArrayView valid = QByteArrayView(m_subject.bytes).first(m_subject.validEnd());
    return {*m_subject.layout, valid.sliced(std::min(m_subject.layoutOffset, m_subject.validEnd())),
            *m_subject.codePage};
}

int RecordMap::subtreeEnd(int node) const
{
    while (!children(node).empty())
        node = children(node).back();
    return node + 1;
}

ByteRange RecordMap::range(int node) const
{
    return {m_subject.layoutOffset + (*this)[node].offset, (*this)[node].length};
}

bool RecordMap::isAlternative(int node) const
{
    return std::ranges::binary_search(m_shape->alternatives, node);
}

int RecordMap::nodeAt(ByteRange bytes) const
{
    const auto after = std::ranges::upper_bound(m_use->byOffset, bytes.offset, {},
                                                [this](int node) { return range(node).offset; });
    int node = after == m_use->byOffset.begin() ? -1 : *(after - 1);
    while (node >= 0 && !(range(node).contains(bytes.offset) && bytes.end() <= range(node).end()))
        node = (*this)[node].parent;
    return node;
}

int RecordMap::nodeOf(int field, const Subscripts& subscripts) const
{
    const auto found = std::ranges::find_if(m_shape->nodes, [&](const Occurrence& occurrence) {
        return occurrence.field == field && occurrence.subscripts == subscripts;
    });
    return found == m_shape->nodes.end() ? -1 : static_cast<int>(found - m_shape->nodes.begin());
}

} // namespace eyecatcher
