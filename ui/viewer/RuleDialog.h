#pragma once

#include "core/view/Redefines.h"

#include <QDialog>

class QComboBox;
class QTableWidget;

namespace eyecatcher {

class Notice;

/// Edits the rule that picks one of a field's REDEFINES alternatives from the value of another field.
class RuleDialog : public QDialog {
    Q_OBJECT

public:
    RuleDialog(LayoutPtr layout, int field, const RedefinesChoice& choice, const CodePage& codePage,
               QWidget* parent);

    void accept() override;

signals:
    void chosen(const eyecatcher::RedefinesChoice& choice);

private:
    /// Throws ValueError.
    RedefinesChoice enteredChoice() const;

    LayoutPtr m_layout;
    const CodePage& m_codePage;
    QComboBox* m_field;
    QTableWidget* m_cases;
    QComboBox* m_otherwise;
    Notice* m_notice;
};

} // namespace eyecatcher
