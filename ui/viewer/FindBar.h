#pragma once

#include "core/view/Search.h"

#include <QToolBar>

class QComboBox;
class QLineEdit;

namespace eyecatcher {

/// The row that asks what to find, or where to go. It is hidden between uses.
class FindBar : public QToolBar {
    Q_OBJECT

public:
    explicit FindBar(QWidget* parent);

    void askFind();
    void askPlace();
    void dismiss();

signals:
    void findWanted(eyecatcher::SearchKind kind, const QString& query, bool backward);
    void placeWanted(const QString& place);
    void dismissed();

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void ask(bool finding);
    void submit(bool backward);

    QComboBox* m_kind;
    QLineEdit* m_input;
    QList<QAction*> m_findOnly;
    bool m_finding = true;
    /// What was last typed for the other question.
    QString m_otherText;
};

} // namespace eyecatcher
