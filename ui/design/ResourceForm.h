#pragma once

#include "core/design/csd/DeckSet.h"

class QWidget;

namespace eyecatcher {

/// Is given the typed name, and the attributes that the user changed. What it throws is shown in the form.
using ResourceEntered = std::function<void(const QString& name, const Attributes& changed)>;

/// Shows the form for a TCPIPSERVICE, URIMAP or DOCTEMPLATE. An empty name means a new one.
void askForResource(QWidget* parent, const Workspace& workspace, const QString& type, const QString& name,
                    const Attributes& attributes, ResourceEntered entered);

} // namespace eyecatcher
