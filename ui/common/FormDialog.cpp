#include "ui/common/FormDialog.h"

#include "core/text/InputError.h"
#include "ui/common/Banner.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>

namespace eyecatcher {

FormDialog::FormDialog(const QString& title, QWidget* parent)
    : QDialog(parent), m_form(new QFormLayout), m_problem(new Banner("dialogProblem", this))
{
    setWindowTitle(title);
    setAttribute(Qt::WA_DeleteOnClose);
    setMinimumWidth(460);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel, this);
    connect(buttons, &QDialogButtonBox::accepted, this, &FormDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &FormDialog::reject);
    auto* column = new QVBoxLayout(this);
    column->addLayout(m_form);
    column->addWidget(m_problem);
    column->addWidget(buttons);
}

QLineEdit* FormDialog::addLine(const QString& label, const QString& name, const QString& text,
                               const QString& example)
{
    auto* line = new QLineEdit(text, this);
    line->setObjectName(name);
    line->setPlaceholderText(example);
    m_form->addRow(label, line);
    return line;
}

QComboBox* FormDialog::addChoice(const QString& label, const QString& name, const QStringList& choices,
                                 bool editable)
{
    auto* choice = new QComboBox(this);
    choice->setObjectName(name);
    choice->setEditable(editable);
    choice->setInsertPolicy(QComboBox::NoInsert);
    choice->addItems(choices);
    m_form->addRow(label, choice);
    return choice;
}

void FormDialog::addNote(const QString& text)
{
    auto* note = new QLabel(text, this);
    note->setTextFormat(Qt::PlainText);
    note->setWordWrap(true);
    m_form->addRow(note);
}

void FormDialog::ask(std::function<void()> apply)
{
    m_apply = std::move(apply);
    // What was wrong may not be any more.
    for (const QLineEdit* line : findChildren<QLineEdit*>())
        connect(line, &QLineEdit::textChanged, this, [this] { m_problem->say({}); });
    // The buttons were made first, so the order of Tab is set from the form.
    QWidget* previous = nullptr;
    for (int row = 0; row < m_form->rowCount(); ++row) {
        QLayoutItem* item = m_form->itemAt(row, QFormLayout::FieldRole);
        QWidget* input = item ? item->widget() : nullptr;
        if (!input || input->focusPolicy() == Qt::NoFocus)
            continue;
        previous ? setTabOrder(previous, input) : input->setFocus();
        previous = input;
    }
    open();
}

void FormDialog::accept()
{
    try {
        m_apply();
        QDialog::accept();
    } catch (const InputError& error) {
        m_problem->say(error.message());
    } catch (const ValueError& error) {
        m_problem->say(error.message());
    }
}

void tell(QWidget* parent, const QString& title, const QString& text)
{
    auto* box = new QMessageBox(QMessageBox::Warning, title, text.left(4000), QMessageBox::Ok, parent);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

} // namespace eyecatcher
