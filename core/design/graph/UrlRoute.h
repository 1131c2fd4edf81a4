#pragma once

#include "core/design/graph/FlowGraph.h"

namespace eyecatcher {

/// Where a request would go, as far as that is known without running anything.
struct UrlRoute {
    /// Each a list of nodes. There are several when traffic shows a path going more than one way.
    QList<QList<int>> ways;
    QString sentence;
    /// By node: why each URIMAP won or lost.
    QHash<int, QString> verdicts;
};

/// `typed` is a URL or a bare path, with or without a method before it.
UrlRoute routeOfUrl(const Workspace& workspace, const FlowGraph& graph, const QString& typed);

} // namespace eyecatcher
