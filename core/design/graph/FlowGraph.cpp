#include "core/design/graph/FlowGraph.h"

#include "core/design/graph/FlowNodes.h"
#include "core/region/Workspace.h"

#include <QRegularExpression>

namespace eyecatcher {
namespace {

class GraphBuilder {
public:
    using Kind = FlowNode::Kind;

    explicit GraphBuilder(const Workspace& workspace) : m_workspace(workspace) {}

    FlowGraph build(const SeenRoutes& seen)
    {
        const Definitions& definitions = m_workspace.definitions();
        for (const TcpipService& service : definitions.services)
            addService(service);
        for (const UriMap& map : definitions.uriMaps) {
            if (m_graph.find(Kind::UriMap, map.name) < 0)
                addMap(map, map.service.isEmpty() ? QList<int>()
                                                  : QList{add(serviceNode(m_workspace, map.service))});
        }
        m_defined = m_graph.routes;
        for (const auto& [route, paths] : seen.paths.asKeyValueRange())
            addSeen(route, paths, seen.hadFiles);
        addLeftovers();
        return m_graph;
    }

private:
    int add(const FlowNode& node)
    {
        if (const int known = m_graph.find(node.kind, node.name); known >= 0)
            return known;
        m_graph.nodes << node;
        return m_graph.indexes[{int(node.kind), node.name}] = int(m_graph.nodes.size() - 1);
    }

    void lead(QList<int>& nodes, Kind role, const QString& program)
    {
        if (const int known = m_graph.find(role, program); known >= 0)
            nodes << known;
        else if (!program.isEmpty())
            nodes << add(programNode(m_workspace, role, program));
    }

    void addRoute(const FlowRoute& route)
    {
        m_graph.routes << route;
        for (qsizetype index = 1; index < route.nodes.size(); ++index) {
            const std::pair ends(route.nodes[index - 1], route.nodes[index]);
            if (!m_joined.contains(ends))
                m_graph.edges.append({ends.first, ends.second, !route.paths.isEmpty()});
            m_joined << ends;
        }
    }

    void addMap(const UriMap& map, QList<int> nodes, const TcpipService* service = nullptr)
    {
        nodes << add(uriMapNode(m_workspace, map));
        if (map.redirect != Redirect::None || map.isStatic()) {
            nodes << add(answerNode(m_workspace, map));
        } else {
            lead(nodes, Kind::Analyzer, map.analyzer && service ? service->analyzer : QString());
            lead(nodes, Kind::Converter, map.converter);
            lead(nodes, Kind::Program, map.program);
        }
        addRoute({nodes});
    }

    void addService(const TcpipService& service)
    {
        const int start = add(serviceNode(m_workspace, service.name));
        const bool http = service.protocol == Protocol::Http;
        for (const UriMap& map : m_workspace.definitions().uriMaps) {
            if (http && (map.service.isEmpty() || map.service == service.name))
                addMap(map, {start}, &service);
        }
        QList<int> nodes{start, add(unmatchedNode(service.name, http))};
        lead(nodes, Kind::Analyzer, service.analyzer);
        addRoute({nodes});
    }

    void addSeen(const SeenRoute& route, const QSet<QByteArray>& paths, const QSet<QString>& hadFiles)
    {
        for (const QString& program : {route.converter, route.program}) {
            if (hadFiles.contains(program) && !m_workspace.program(program))
                return;
        }
        const bool analyzed = !route.analyzer.isEmpty();
        QList<int> nodes{m_graph.find(Kind::Service, route.service),
                         route.uriMap.isEmpty() ? m_graph.find(Kind::Unmatched, route.service)
                                                : m_graph.find(Kind::UriMap, route.uriMap),
                         analyzed ? m_graph.find(Kind::Analyzer, route.analyzer)
                                  : m_graph.find(Kind::Converter, route.converter)};
        if (std::ranges::none_of(m_defined,
                                 [&](const FlowRoute& each) { return each.nodes.mid(0, 3) == nodes; }))
            return;
        lead(nodes, Kind::Converter, analyzed ? route.converter : QString());
        lead(nodes, Kind::Program, route.program);
        addRoute({nodes, paths});
    }

    /// What no route has reached. It may be LINKed to, or chosen by a request that has not come yet.
    void addLeftovers()
    {
        static const QRegularExpression analyzes(
            R"((?i)\bfunction\s+analyze\b|\bWBRA-RESPONSE\b|\bDFHWBTDO\b)");
        static const QRegularExpression converts(R"((?i)\bfunction\s+decode\b|\bDECODE-DATA-PTR\b)");
        for (const ProgramFile& program : m_workspace.programs()) {
            if (std::ranges::any_of(std::array{Kind::Analyzer, Kind::Converter, Kind::Program},
                                    [&](Kind role) { return m_graph.find(role, program.name) >= 0; }))
                continue;
            const bool isConverter = program.kind == ProgramKind::Mapping || program.text.contains(converts);
            FlowNode node = programNode(m_workspace,
                                        program.text.contains(analyzes) ? Kind::Analyzer
                                        : isConverter                   ? Kind::Converter
                                                                        : Kind::Program,
                                        program.name);
            node.note += program.name == u"DFHWBEP"
                             ? " It is the web error program, which any failure leads to."
                             : " No definition names it; a route appears once a request has been sent there.";
            add(node);
        }
        for (const DocTemplate& document : m_workspace.definitions().templates)
            add(templateNode(m_workspace, document));
    }

    const Workspace& m_workspace;
    FlowGraph m_graph;
    QList<FlowRoute> m_defined;
    QSet<std::pair<int, int>> m_joined;
};

} // namespace

int FlowNode::column() const
{
    return std::array{0, 1, 1, 2, 3, 4, 4, 4, 4}[int(kind)];
}

QString FlowNode::resourceType() const
{
    switch (kind) {
    case Kind::Service: return u"TCPIPSERVICE"_s;
    case Kind::UriMap: return u"URIMAP"_s;
    case Kind::DocTemplate: return u"DOCTEMPLATE"_s;
    default: return {};
    }
}

FlowGraph flowOf(const Workspace& workspace, const SeenRoutes& seen)
{
    return GraphBuilder(workspace).build(seen);
}

} // namespace eyecatcher
