#pragma once

#include "core/http/RequestFile.h"

namespace eyecatcher {

/// Puts values in place of `{{name}}`, also within values. A made-up value such as `{{$guid}}` is the same
/// wherever one expansion uses it.
class VariableExpansion {
public:
    explicit VariableExpansion(Variables variables) : m_variables(std::move(variables)) {}

    /// Throws ValueError for a variable that is unknown or defined by itself.
    QString operator()(const QString& text);

private:
    QString valueOf(const QString& name);

    Variables m_variables;
    Variables m_expanded;
    QStringList m_open;
};

} // namespace eyecatcher
