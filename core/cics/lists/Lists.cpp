#include "core/cics/lists/Lists.h"

namespace eyecatcher::lists {

QStringList names()
{
    return {"analyzer", "decode", "encode", "bli", "error", "eib"};
}

LayoutPtr named(const QString& name)
{
    static const QList<const LayoutPtr& (*)()> layouts{analyzer, decode, encode, businessLogic, error, eib};
    const qsizetype index = names().indexOf(name.toLower());
    return index < 0 ? nullptr : layouts[index]();
}

} // namespace eyecatcher::lists
