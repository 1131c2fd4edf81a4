#pragma once

#include <QTreeWidget>

namespace eyecatcher {

class CodePage;

/// The selected bytes, read as each type.
class InspectorPane : public QTreeWidget {
public:
    explicit InspectorPane(QWidget* parent);

    void inspect(QByteArrayView bytes, const CodePage& codePage);
};

} // namespace eyecatcher
