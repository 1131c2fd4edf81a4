#pragma once

#include "core/design/graph/FlowGraph.h"

#include <QRectF>

namespace eyecatcher {

constexpr int flowColumns = 5;

/// Where everything of a graph is drawn. Boxes never overlap, and no line runs through one.
struct FlowLayout {
    /// One for each node.
    QList<QRectF> boxes;
    /// One for each edge: its points, in pairs that each span a gap between columns.
    QList<QList<QPointF>> lines;
    /// Above the boxes, one for each column.
    QList<QRectF> headings;
    /// Above the nodes that are on no route; null when there are none.
    QRectF unrouted;
    /// Null unless an edge was seen in traffic.
    QRectF legend;
    QSizeF size;
};

FlowLayout layOut(const FlowGraph& graph);

/// The node that an arrow key leads to, preferring one that is joined to this; itself when there is none.
int neighbour(const FlowGraph& graph, const FlowLayout& layout, int node, Qt::ArrowType direction);

} // namespace eyecatcher
