#pragma once

#include "core/view/Redefines.h"
#include "core/view/Subject.h"

#include <span>

namespace eyecatcher {

/// A subject's fields as a tree of nodes over its bytes. A node is an index into the result of `place`, so 0
/// is the record and a node's descendants follow it. Copies are cheap, and share the tree while it keeps its
/// shape.
class RecordMap {
public:
    RecordMap();

    /// The map of another subject, or of the next state of this one. Fields are placed again only when the
    /// layout or the count of a variable table differs.
    RecordMap updated(const Subject& subject, const RedefinesChoices& choices) const;
    bool hasShapeOf(const RecordMap& other) const { return m_shape == other.m_shape; }

    /// Its code page is never null.
    const Subject& subject() const { return m_subject; }
    /// The valid bytes from the layout's offset on. There must be a layout.
    RecordData record() const;

    int size() const { return static_cast<int>(m_shape->nodes.size()); }
    const Occurrence& operator[](int node) const { return m_shape->nodes[node]; }
    const Field& field(int node) const { return (*m_subject.layout)[(*this)[node].field]; }
    std::span<const int> children(int node) const { return m_shape->children[node]; }
    /// The node's place among its parent's children.
    int row(int node) const { return m_shape->rows[node]; }
    /// The first node after `node` that is not inside it.
    int subtreeEnd(int node) const;
    QString name(int node) const { return occurrenceName(*m_subject.layout, (*this)[node]); }
    QString path(int node) const { return occurrencePath(*m_subject.layout, (*this)[node]); }

    /// From the start of the subject's bytes, which it may overrun.
    ByteRange range(int node) const;
    /// The part of the node that is valid data.
    QByteArrayView bytes(int node) const { return record().bytesOf((*this)[node]); }
    bool isBeyondData(int node) const { return range(node).end() > m_subject.validEnd(); }
    bool isAlternative(int node) const;
    bool isInUse(int node) const { return m_use->inUse[node]; }

    /// These give -1 for none. The deepest node in use that holds all of the bytes; a flag byte, not its
    /// bits.
    int nodeAt(ByteRange bytes) const;
    int nodeOf(int field, const Subscripts& subscripts) const;
    /// Counts the elementary fields in use, so that neighbours differ.
    int ordinal(int node) const { return m_use->ordinals[node]; }

private:
    struct Shape {
        std::vector<Occurrence> nodes;
        std::vector<std::vector<int>> children;
        std::vector<int> rows;
        std::vector<int> alternatives;
        /// The nodes that hold the counts of variable tables.
        std::vector<int> counters;
    };
    struct Use {
        std::vector<int> unusedAlternatives;
        std::vector<bool> inUse;
        std::vector<int> ordinals;
        std::vector<int> byOffset;
    };

    bool countsMatch(const RecordMap& other) const;
    Shape makeShape() const;
    Use makeUse(std::vector<int> unusedAlternatives) const;

    Subject m_subject;
    std::shared_ptr<const Shape> m_shape;
    std::shared_ptr<const Use> m_use;
};

} // namespace eyecatcher
