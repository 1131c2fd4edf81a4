#include "ui/design/ResourceForm.h"

#include "core/design/csd/AttributeForms.h"
#include "ui/common/FormDialog.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QTabWidget>

namespace eyecatcher {
namespace {

QString valueIn(const QWidget* input)
{
    const auto* choice = qobject_cast<const QComboBox*>(input);
    return choice ? choice->currentText() : static_cast<const QLineEdit*>(input)->text();
}

QWidget* makeInput(const AttributeForm& attribute, const QString& value, const Workspace& workspace)
{
    if (attribute.choices.isEmpty() && attribute.names == AttributeForm::Names::Nothing) {
        auto* line = new QLineEdit(value);
        line->setPlaceholderText(attribute.hint);
        return line;
    }
    auto* choice = new QComboBox;
    choice->addItems(valuesFor(attribute, workspace));
    if (attribute.choices.isEmpty()) {
        choice->setEditable(true);
        choice->setInsertPolicy(QComboBox::NoInsert);
        // Completing in place would turn a new name into a longer one that exists.
        choice->setCompleter(nullptr);
        choice->lineEdit()->setPlaceholderText(attribute.hint);
        choice->setCurrentIndex(choice->findText(value));
        choice->setEditText(value);
    } else {
        choice->setCurrentText(expandKeyword(value.toUpper(), attribute.choices).value(0));
    }
    return choice;
}

} // namespace

void askForResource(QWidget* parent, const Workspace& workspace, const QString& type, const QString& name,
                    const Attributes& attributes, ResourceEntered entered)
{
    auto* dialog = new FormDialog(name.isEmpty() ? "New " + type : type + ' ' + name, parent);
    dialog->setMinimumWidth(540);
    QLineEdit* typedName = dialog->addLine("&Name:", "resourceName", name, "Up to 8 characters");
    auto* sections = new QTabWidget(dialog);
    sections->setObjectName("resourceSections");
    dialog->form().addRow(sections);

    QMap<QString, QFormLayout*> forms;
    QMap<QString, QWidget*> inputs;
    Attributes shown;
    QWidgetList order{typedName, sections};
    for (const AttributeForm& attribute : attributeForms(type)) {
        QFormLayout*& form = forms[attribute.section];
        if (!form) {
            form = new QFormLayout(new QWidget);
            sections->addTab(form->parentWidget(), attribute.section);
        }
        QWidget* input = makeInput(attribute, attributes.value(attribute.keyword), workspace);
        input->setObjectName(attribute.keyword);
        input->setToolTip(attribute.keyword);
        const bool saysKeyword = attribute.label.toUpper().remove(u' ') == attribute.keyword;
        form->addRow(attribute.label + (saysKeyword ? QString() : " (" + attribute.keyword + ')') + ':',
                     input);
        inputs[attribute.keyword] = input;
        shown[attribute.keyword] = valueIn(input);
        order << input;
    }
    dialog->ask([typedName, inputs, shown, entered = std::move(entered)] {
        Attributes changed;
        for (const auto& [keyword, input] : inputs.asKeyValueRange()) {
            if (valueIn(input) != shown[keyword])
                changed[keyword] = valueIn(input);
        }
        entered(typedName->text(), changed);
    });
    for (qsizetype index = 1; index < order.size(); ++index)
        QWidget::setTabOrder(order[index - 1], order[index]);
    if (!name.isEmpty())
        order[2]->setFocus();
}

} // namespace eyecatcher
