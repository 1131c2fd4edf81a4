#pragma once

#include <QList>
#include <QString>

#include <variant>

namespace eyecatcher {

/// Members by name and elements by index.
using JsonPath = QList<std::variant<QString, int>>;

/// `a.b[0]`, `$["a b"]` or `$['a b']`. Throws ValueError.
JsonPath parseJsonPath(const QString& text);
/// A path that may have `*` for any member or element, and `[]` or `[*]` for any element. Its steps are `.*`,
/// `[]`, `[0]`, or as `jsonPathStep` writes them. Throws ValueError.
QStringList parseJsonPathPattern(const QString& text);
/// A member as a path writes it: `.name`, or `["odd name"]`.
QString jsonPathStep(const QString& name);

struct JsonFind {
    enum class Kind { Missing, Single, Container };

    Kind kind = Kind::Missing;
    /// A string without its quotes; anything else as compact JSON, in which numbers keep their digits.
    QString text;
    /// Unless it is single: "it is an array of 3", "it is missing: $.a is an object with b, c".
    QString description;
};

/// `length` at the end of a path counts an array. Throws ValueError when the body is not JSON.
JsonFind findInJson(const QString& body, const JsonPath& path);

} // namespace eyecatcher
