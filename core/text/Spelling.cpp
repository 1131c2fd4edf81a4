#include "core/text/Spelling.h"

#include <algorithm>
#include <numeric>
#include <vector>

namespace eyecatcher {
namespace {

qsizetype editDistance(const QString& from, const QString& to)
{
    std::vector<qsizetype> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const QChar character : from) {
        qsizetype diagonal = row[0]++;
        for (qsizetype column = 1; column <= to.size(); ++column) {
            const qsizetype replaced = diagonal + (character == to[column - 1] ? 0 : 1);
            diagonal = row[column];
            row[column] = std::min({replaced, row[column] + 1, row[column - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

QString nearestName(const QString& name, const QStringList& candidates)
{
    const QString wanted = name.left(100).toUpper();
    QString nearest;
    qsizetype best = std::min(std::max<qsizetype>(2, wanted.size() / 3), wanted.size() / 2) + 1;
    for (const QString& candidate : candidates) {
        if (const qsizetype distance = editDistance(wanted, candidate.toUpper()); distance < best) {
            best = distance;
            nearest = candidate;
        }
    }
    return nearest;
}

QString suggestion(const QString& name, const QStringList& candidates)
{
    const QString nearest = nearestName(name, candidates);
    return nearest.isEmpty() ? QString() : " Did you mean " + nearest + '?';
}

} // namespace eyecatcher
