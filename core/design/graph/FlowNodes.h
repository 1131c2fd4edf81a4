#pragma once

// What the diagram says about each part of a workspace.

#include "core/design/graph/FlowGraph.h"

namespace eyecatcher {

struct DocTemplate;
struct UriMap;

FlowNode serviceNode(const Workspace& workspace, const QString& name);
FlowNode uriMapNode(const Workspace& workspace, const UriMap& map);
FlowNode unmatchedNode(const QString& service, bool http);
FlowNode programNode(const Workspace& workspace, FlowNode::Kind role, const QString& name);
/// For a map that redirects or is static.
FlowNode answerNode(const Workspace& workspace, const UriMap& map);
FlowNode templateNode(const Workspace& workspace, const DocTemplate& document);

} // namespace eyecatcher
