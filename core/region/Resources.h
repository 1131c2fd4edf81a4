#pragma once

#include "core/region/CsdStatement.h"
#include "core/region/Definitions.h"

namespace eyecatcher {

/// A definition as the decks leave it.
struct CsdResource {
    CsdStatement definition;
    QString group;
    /// The ALTER statements that apply to it, in order.
    QList<CsdStatement> alterations;
};

/// Adds the resource to the list of its type, or to `skipped`. What is wrong with it goes to `problems`.
void install(const CsdResource& resource, Definitions& definitions, QList<Problem>& problems);

/// The attribute keywords of a type that is served, in full; empty for another type.
QStringList attributeKeywords(const QString& type);

} // namespace eyecatcher
