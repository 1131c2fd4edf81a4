#pragma once

#include <QByteArray>

namespace eyecatcher {

class Workspace;

/// An OpenAPI 3.0 document, in JSON, for the enabled URIMAPs whose converter is a mapping. Throws InputError
/// when one of those mappings is broken, or there is none.
QByteArray toOpenApi(const Workspace& workspace);

} // namespace eyecatcher
