#include "core/design/graph/UrlRoute.h"

#include "core/region/Workspace.h"

#include <QRegularExpression>

namespace eyecatcher {
namespace {

/// Traffic knows better than the definitions what a program chooses.
void followFrom(const FlowGraph& graph, const QList<int>& start, const QByteArray& path, UrlRoute& route)
{
    QList<int> defined;
    for (const FlowRoute& each : graph.routes) {
        if (each.nodes.mid(0, 2) != start)
            continue;
        if (each.paths.isEmpty())
            defined = each.nodes;
        else if (each.paths.contains(path))
            route.ways << each.nodes;
    }
    if (!route.ways.isEmpty()) {
        route.sentence += " From there it is lit as it went in traffic.";
        return;
    }
    route.ways << defined;
    if (defined.size() > 2 && graph.nodes[defined[2]].kind == FlowNode::Kind::Analyzer)
        route.sentence += " The analyzer " + graph.nodes[defined[2]].name + " decides the rest at run time.";
}

} // namespace

UrlRoute routeOfUrl(const Workspace& workspace, const FlowGraph& graph, const QString& typed)
{
    using Kind = FlowNode::Kind;
    static const QRegularExpression parts(
        R"(^(?:[A-Za-z]+ +)?(?:(?i:(https?))://)?([^/?#\s]*?)(?::(\d{1,5}))?(/[^?#]*)?(?:\?([^#]*))?(?:#.*)?$)");
    const QRegularExpressionMatch url = parts.match(typed.trimmed());
    const TcpipService* service = workspace.definitions().serviceForPort(url.captured(3).toInt());
    if (!url.hasMatch() || !service)
        return {.sentence = service ? "Type a path such as /accounts/42, or a whole http or https URL."
                                    : "There is no service to take a request."};
    const RouteQuery query{.service = service->name,
                           .https = service->ssl,
                           .host = url.captured(2).isEmpty() ? "localhost"_ba : url.captured(2).toUtf8(),
                           .path = url.captured(4).isEmpty() ? "/"_ba : url.captured(4).toUtf8(),
                           .query = url.captured(5).toUtf8()};
    UrlRoute route{.sentence = "No URIMAP matches."};
    QList<int> start{graph.find(Kind::Service, service->name), graph.find(Kind::Unmatched, service->name)};
    const UriMap* winner = nullptr;
    if (service->protocol == Protocol::Http) {
        winner = workspace.router().match(query).map;
        for (const Router::Verdict& verdict : workspace.router().explain(query)) {
            const int node = graph.find(Kind::UriMap, verdict.map);
            route.verdicts[node] = verdict.map + (verdict.won ? " wins. " : " loses. ") + verdict.reason;
            if (verdict.won) {
                start[1] = node;
                route.sentence = route.verdicts[node];
            }
        }
    }
    if (!service->open)
        route = {{start.mid(0, 1)}, "The service " + service->name + " is closed."};
    else if (winner && (!winner->enabled || (winner->httpsOnly && !query.https)))
        route.ways << start;
    else
        followFrom(graph, start, query.path, route);
    if (!url.captured(3).isEmpty() && url.captured(3).toInt() != service->port)
        route.sentence.prepend(
            u"No service has port %1, so this is for %2. "_s.arg(url.captured(3), service->name));
    return route;
}

} // namespace eyecatcher
