#pragma once

#include <QStringList>

namespace eyecatcher {

/// How a form or a list of completions presents one attribute.
struct AttributeForm {
    /// What of the workspace its value names.
    enum class Names { Nothing, Program, Service, Template };

    QString section;
    QString keyword;
    QString label;
    /// What holds when it is not given, or an example.
    QString hint;
    /// The first is the default.
    QStringList choices;
    Names names = Names::Nothing;

    /// The value is a resource's name, so CICS keeps it in upper case.
    bool isName() const;
};

/// GROUP, DESCRIPTION and every attribute that takes effect, for TCPIPSERVICE, URIMAP or DOCTEMPLATE.
QList<AttributeForm> attributeForms(const QString& type);

class Workspace;

/// The values worth offering.
QStringList valuesFor(const AttributeForm& attribute, const Workspace& workspace);

} // namespace eyecatcher
