#include "core/text/Wrap.h"

namespace eyecatcher {

QStringList wrapped(const QString& prose, qsizetype room)
{
    const QString plain = prose.simplified();
    QStringList lines;
    for (QStringView rest = plain; !rest.isEmpty();) {
        const qsizetype blank = rest.size() > room ? rest.lastIndexOf(u' ', room) : -1;
        lines << rest.left(blank > 0 ? blank : std::max<qsizetype>(room, 1)).toString();
        rest = rest.sliced(lines.last().size()).trimmed();
    }
    return lines;
}

} // namespace eyecatcher
