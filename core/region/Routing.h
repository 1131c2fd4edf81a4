#pragma once

#include "core/region/Definitions.h"

#include <QByteArray>
#include <QHash>

#include <array>
#include <set>

namespace eyecatcher {

/// What URIMAP matching looks at. Path and query are as on the wire, still escaped.
struct RouteQuery {
    QString service;
    bool https = false;
    /// May carry a port, which is ignored.
    QByteArray host;
    QByteArray path;
    QByteArray query;
};

struct RouteMatch {
    /// The most specific map, even when it is disabled or wants HTTPS; null when none matches.
    const UriMap* map = nullptr;
    /// What the map's `*` matched, unescaped.
    QString remainder;
};

/// The maps of a region, prepared so that the cost of a match does not grow with their number.
class Router {
public:
    explicit Router(QList<UriMap> maps = {});

    RouteMatch match(const RouteQuery& query) const;

    struct Verdict {
        QString map;
        bool won = false;
        /// One sentence with the actual values.
        QString reason;
    };
    /// Why each map won or lost, the winner first.
    QList<Verdict> explain(const RouteQuery& query) const;

    struct Shadowed {
        const UriMap* map = nullptr;
        const UriMap* by = nullptr;
    };
    /// The maps that can never win.
    const QList<Shadowed>& shadowed() const;

private:
    /// By query and service: the index of the map for an http and for an https request.
    using Choices = QHash<std::pair<QByteArray, QString>, std::array<qsizetype, 2>>;
    struct HostPaths {
        QHash<QByteArray, Choices> exact;
        QHash<QByteArray, Choices> prefixes;
        std::set<qsizetype, std::greater<>> prefixLengths;
    };

    const UriMap* choose(const QHash<QByteArray, Choices>& paths, const QByteArray& path,
                         const RouteQuery& query) const;
    RouteMatch matchHost(const QByteArray& host, const RouteQuery& query) const;

    /// Never changed once made, so copies of the router share it and pointers into it stay good.
    QList<UriMap> m_maps;
    QHash<QByteArray, HostPaths> m_hosts;
    QList<Shadowed> m_shadowed;
};

} // namespace eyecatcher
