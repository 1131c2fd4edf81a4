#pragma once

#include "core/http/Headers.h"

#include <optional>

namespace eyecatcher {

/// A field of a form or a query, unescaped, in the client's character set.
struct FormField {
    QByteArray name;
    QByteArray value;
    /// An uploaded file, whose bytes are never converted.
    bool isFile = false;
    /// The pair had no `=`.
    bool isBare = false;
};

/// `a=1&b=two+words`. An empty value is kept, since an empty field is not a missing one.
QList<FormField> parsePairs(QByteArrayView text);

/// A multipart/form-data body. Nothing when the boundary is not in it, or a part has no name.
std::optional<QList<FormField>> parseMultipart(const QByteArray& body, const QByteArray& boundary);

} // namespace eyecatcher
