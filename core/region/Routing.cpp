#include "core/region/Routing.h"

#include "core/text/Escape.h"

namespace eyecatcher {
namespace {

/// Without its port or the brackets of an IPv6 address, in lower case.
QByteArray bareHost(const QByteArray& host)
{
    if (host.startsWith('['))
        return host.mid(1, host.indexOf(']') - 1).toLower();
    const qsizetype colon = host.indexOf(':');
    return (colon >= 0 && colon == host.lastIndexOf(':') ? host.first(colon) : host).toLower();
}

QByteArray resolveEscapes(const QByteArray& text)
{
    return text.contains('%') ? unescapeUrl(text) : text;
}

RouteQuery comparable(const RouteQuery& query)
{
    return {query.service, query.https, bareHost(query.host), resolveEscapes(query.path),
            resolveEscapes(query.query)};
}

/// A map's HOST and PATH in the form in which they are compared.
struct Pattern {
    explicit Pattern(const UriMap& map) : host(bareHost(map.host.toUtf8()))
    {
        const QByteArray written = map.path.section(u'?', 0, 0).toUtf8();
        wildcard = written.endsWith('*');
        path = resolveEscapes(written.chopped(wildcard ? 1 : 0));
        query = resolveEscapes(map.path.section(u'?', 1).toUtf8());
    }

    QByteArray host;
    QByteArray path;
    QByteArray query;
    bool wildcard = false;
};

/// Decides between maps that ask the same of a request.
std::pair<bool, bool> suitability(const UriMap& map, bool https)
{
    return {map.enabled, map.httpsOnly == https};
}

QString shown(const QByteArray& bytes)
{
    return bytes.isEmpty() ? u"none"_s : printable(QString::fromUtf8(bytes));
}

/// Empty when the map matches.
QString mismatch(const UriMap& map, const RouteQuery& query)
{
    const Pattern pattern(map);
    if (!map.service.isEmpty() && map.service != query.service)
        return u"It is for service %1, and the request came to %2."_s.arg(map.service, query.service);
    if (pattern.host != "*" && pattern.host != query.host)
        return u"It is for host %1, and the request names %2."_s.arg(map.host, shown(query.host));
    const QByteArray compared = pattern.wildcard ? query.path.left(pattern.path.size()) : query.path;
    if (compared != pattern.path) {
        const bool onlyCase = compared.toLower() == pattern.path.toLower();
        return u"The path %1 %2 %3%4."_s.arg(
            shown(query.path), pattern.wildcard ? u"does not start with"_s : u"is not"_s, shown(pattern.path),
            onlyCase ? u"; letter case counts"_s : QString());
    }
    if (!pattern.query.isEmpty() && pattern.query != query.query)
        return u"It needs the query %1, and the request has %2."_s.arg(shown(pattern.query),
                                                                       shown(query.query));
    return {};
}

/// Why `winner` comes before another map that matches.
QString advantage(const UriMap& winner, const UriMap& loser)
{
    const Pattern won(winner);
    const Pattern lost(loser);
    if (won.host != lost.host)
        return "names the host " + winner.host;
    if (won.wildcard != lost.wildcard)
        return "has the exact path " + shown(won.path);
    if (won.path != lost.path)
        return "has the longer prefix " + shown(won.path);
    if (won.query != lost.query)
        return "names the query " + shown(won.query);
    if (winner.service != loser.service)
        return "names the service " + winner.service;
    if (winner.enabled != loser.enabled)
        return "is enabled";
    return winner.httpsOnly != loser.httpsOnly ? "has the request's scheme"
                                               : "is the same and is defined first";
}

QString victory(const RouteMatch& match, const RouteQuery& query)
{
    const UriMap& map = *match.map;
    QString reason =
        u"HOST(%1) PATH(%2) is the most specific match for %3"_s.arg(map.host, map.path, shown(query.path));
    if (!match.remainder.isEmpty())
        reason += ", with " + printable(match.remainder) + " for the *";
    if (!map.enabled)
        reason += ", but the map is disabled";
    else if (map.httpsOnly && !query.https)
        reason += ", but the map accepts only HTTPS";
    return reason + '.';
}

} // namespace

Router::Router(QList<UriMap> maps) : m_maps(std::move(maps))
{
    const auto winnersFor = [this](qsizetype index) -> std::array<qsizetype, 2>& {
        const UriMap& map = m_maps.at(index);
        const Pattern pattern(map);
        HostPaths& paths = m_hosts[pattern.host];
        if (pattern.wildcard)
            paths.prefixLengths.insert(pattern.path.size());
        Choices& choices = (pattern.wildcard ? paths.prefixes : paths.exact)[pattern.path];
        const std::pair key(pattern.query, map.service);
        return choices.contains(key) ? choices[key] : *choices.insert(key, {index, index});
    };
    for (qsizetype index = 0; index < m_maps.size(); ++index) {
        for (const bool https : {false, true}) {
            qsizetype& winner = winnersFor(index)[https];
            if (suitability(m_maps.at(index), https) > suitability(m_maps.at(winner), https))
                winner = index;
        }
    }
    for (qsizetype index = 0; index < m_maps.size(); ++index) {
        const std::array<qsizetype, 2> winners = winnersFor(index);
        if (winners[0] != index && winners[1] != index)
            m_shadowed << Shadowed{&m_maps.at(index), &m_maps.at(winners[m_maps.at(index).httpsOnly])};
    }
}

const UriMap* Router::choose(const QHash<QByteArray, Choices>& paths, const QByteArray& path,
                             const RouteQuery& query) const
{
    const auto choices = paths.constFind(path);
    if (choices == paths.cend())
        return nullptr;
    for (const QByteArray& named : {query.query, QByteArray()}) {
        for (const QString& service : {query.service, QString()}) {
            if (const auto winners = choices->constFind({named, service}); winners != choices->cend())
                return &m_maps.at((*winners)[query.https]);
        }
    }
    return nullptr;
}

RouteMatch Router::matchHost(const QByteArray& host, const RouteQuery& query) const
{
    const auto paths = m_hosts.constFind(host);
    if (paths == m_hosts.cend())
        return {};
    if (const UriMap* map = choose(paths->exact, query.path, query))
        return {map};
    const auto& lengths = paths->prefixLengths;
    for (auto length = lengths.lower_bound(query.path.size()); length != lengths.end(); ++length) {
        if (const UriMap* map =
                choose(paths->prefixes, QByteArray::fromRawData(query.path.constData(), *length), query))
            return {map, QString::fromUtf8(QByteArrayView(query.path).sliced(*length))};
    }
    return {};
}

RouteMatch Router::match(const RouteQuery& query) const
{
    const RouteQuery plain = comparable(query);
    const RouteMatch named = matchHost(plain.host, plain);
    return named.map ? named : matchHost(QByteArrayLiteral("*"), plain);
}

QList<Router::Verdict> Router::explain(const RouteQuery& query) const
{
    const RouteMatch winner = match(query);
    const RouteQuery plain = comparable(query);
    QList<Verdict> verdicts;
    for (const UriMap& map : m_maps) {
        if (&map == winner.map)
            verdicts.prepend({map.name, true, victory(winner, plain)});
        else if (const QString reason = mismatch(map, plain); !reason.isEmpty() || !winner.map)
            verdicts.append({map.name, false, reason});
        else
            verdicts.append(
                {map.name, false,
                 "It matches, but " + winner.map->name + ' ' + advantage(*winner.map, map) + '.'});
    }
    return verdicts;
}

const QList<Router::Shadowed>& Router::shadowed() const
{
    return m_shadowed;
}

} // namespace eyecatcher
