#pragma once

#include "core/text/CodePage.h"
#include "core/view/Subject.h"

#include <QToolBar>

class QComboBox;
class QLabel;
class QSpinBox;

namespace eyecatcher {

/// The viewer's tool row: the layout, where it begins, the code page, and what is selected.
class ViewerBar : public QToolBar {
    Q_OBJECT

public:
    explicit ViewerBar(QWidget* parent);

    /// `given` is the host's layout, and `chosen` the user's choice: a name, or empty for hex alone.
    void present(const Subject& shown, const LayoutPtr& given, const QStringList& names,
                 const std::optional<QString>& chosen);
    void setStatus(const QString& text);
    void setReadOnlyReason(const QString& text);

signals:
    /// Nothing stands for the host's layout.
    void layoutChosen(const std::optional<QString>& name);
    void offsetChosen(int offset);
    void codePageChosen(const eyecatcher::CodePage* codePage);

private:
    QComboBox* m_layouts;
    QSpinBox* m_offset;
    QComboBox* m_codePages;
    QLabel* m_status;
    QAction* m_offsetSlot;
    QAction* m_lock;
    QStringList m_listed;
};

} // namespace eyecatcher
