#include "core/pipeline/stages/Stages.h"

#include "core/text/Escape.h"

namespace eyecatcher {
namespace {

QList<Detail> verdictsFor(const Workspace& workspace, const RouteQuery& query)
{
    QList<Detail> details{{"Path as sent", QString::fromLatin1(query.path)},
                          {"Path decoded", bodyText({}, unescapeUrl(query.path))}};
    for (const Router::Verdict& verdict : workspace.router().explain(query))
        details.append({"URIMAP " + verdict.map + (verdict.won ? " won" : " lost"), verdict.reason});
    return details;
}

void reportShadowed(Task& task, const UriMap& winner)
{
    for (const Router::Shadowed& shadowed : task.workspace().router().shadowed()) {
        if (shadowed.by == &winner) {
            task.report(Fault::ShadowedUrimap,
                        u"URIMAP %1 can never win: %2 takes every request that it would match."_s.arg(
                            shadowed.map->name, winner.name),
                        "Give one of them another host, path or service, or delete it.");
        }
    }
}

RouteMatch announceRoute(Task& task, const Request& request)
{
    const QByteArrayView path = request.part(request.path);
    const RouteQuery query{.service = task.web().service->name,
                           .https = task.trace().arrival.keySize > 0,
                           .host = request.part(request.host).toByteArray(),
                           .path = path.isEmpty() ? "/"_ba : path.toByteArray(),
                           .query = request.part(request.query).toByteArray()};
    RouteMatch match = task.workspace().router().match(query);
    if (!task.isTracing())
        return match;
    task.trace().routeVerdicts = [workspace = task.sharedWorkspace(), query] {
        return verdictsFor(*workspace, query);
    };
    if (match.map)
        reportShadowed(task, *match.map);
    task.announce({.kind = StepKind::Route, .note = match.map ? match.map->name : u"no URIMAP"_s});
    return match;
}

} // namespace

Outcome matchUriMap(Task& task, Route& route)
{
    if (!task.web().request) {
        task.announce({.kind = StepKind::Route, .note = u"not HTTP"_s});
        return {};
    }
    const auto [map, remainder] = announceRoute(task, *task.web().request);
    if (!map)
        return {};
    task.web().uriMap = map->name;
    if (!map->enabled)
        return fail(task, {.code = WebError::UriMapDisabled,
                           .status = 503,
                           .cause = "URIMAP " + map->name + " is disabled"});
    if (map->httpsOnly && task.trace().arrival.keySize == 0)
        return fail(task, {.code = WebError::HttpsRequired,
                           .status = 403,
                           .cause = "URIMAP " + map->name + " takes only HTTPS requests"});
    if (map->redirect != Redirect::None)
        return Answer{{.status = map->redirect == Redirect::Permanent ? 301 : 302,
                       .headers = {{"Location", map->location.toUtf8()}}}};
    if (map->isStatic())
        return serveStatic(task, *map, remainder);

    route.needsAnalyzer = map->analyzer;
    route.converter = map->converter;
    route.program = map->program;
    route.transaction = map->transaction;
    if (route.userId.isEmpty())
        route.userId = map->userId;
    return {};
}

} // namespace eyecatcher
