#include "ui/window/wiring/Converters.h"

#include "core/design/deploy/CobolExport.h"
#include "core/design/deploy/Converting.h"
#include "core/design/editing/FileKind.h"
#include "ui/code/editor/EditorPage.h"
#include "ui/code/mapping/MappingTable.h"
#include "ui/common/Actions.h"
#include "ui/common/FileChoice.h"
#include "ui/common/FormDialog.h"
#include "ui/design/DesignMode.h"
#include "ui/window/FlowCommands.h"
#include "ui/window/MainWindow.h"
#include "ui/window/Modes.h"
#include "ui/window/tree/WorkspacePane.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QDir>
#include <QFormLayout>
#include <QLineEdit>
#include <QMenu>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QSettings>

namespace eyecatcher {
namespace {

/// Shows a sentence over a list. With a `verb` it asks whether to `proceed`; without one it only tells.
void showConverterList(
    MainWindow& window, const QString& title, const QString& sentence, const QStringList& lines,
    const QString& verb = {}, const std::function<void()>& proceed = [] {})
{
    auto* dialog = new FormDialog(title, &window);
    dialog->addNote(sentence);
    auto* list = new QPlainTextEdit(lines.join(u'\n'), dialog);
    list->setObjectName("converterList");
    list->setAccessibleName(title);
    list->setReadOnly(true);
    list->setTabChangesFocus(true);
    list->setMinimumSize(680, 220);
    dialog->form().addRow(list);
    auto* buttons = dialog->findChild<QDialogButtonBox*>();
    if (verb.isEmpty())
        buttons->setStandardButtons(QDialogButtonBox::Ok);
    else
        buttons->button(QDialogButtonBox::Ok)->setText(verb);
    dialog->ask(proceed);
    // A stray Enter must not replace anything.
    buttons->button(verb.isEmpty() ? QDialogButtonBox::Ok : QDialogButtonBox::Cancel)->setFocus();
}

/// Converters are made from the files, so these must have what the editor shows. Throws ValueError.
WorkspacePtr savedWorkspace(MainWindow& window)
{
    if (!window.modes().design().saveAll())
        throw ValueError("A file could not be saved. Its tab in Design mode says why.");
    Session& session = window.session();
    session.refreshWorkspace();
    if (!session.problems().isEmpty())
        throw InputError(session.problems());
    return session.sharedWorkspace();
}

void writeCobolExport(MainWindow& window, const std::shared_ptr<const CobolExport>& planned)
{
    window.session().tasks().inBackground(
        [planned] { planned->write(); },
        [&window, planned](const QString& error) {
            if (!error.isEmpty()) {
                tell(&window, "Cannot export the converters", error);
                return;
            }
            const QStringList warnings = warningLines(window.session().workspace(), planned->warnings);
            const QString done =
                u"%1 files are in %2."_s.arg(QString::number(planned->files.size()), planned->folder);
            emit window.session().notice(done);
            showConverterList(
                window, "The converters are exported",
                warnings.isEmpty() ? done : QString(done + " Read the warnings before you upload them."),
                warnings + QStringList(warnings.isEmpty() ? 0 : 1, QString()) + planned->files);
        });
}

void exportConvertersTo(MainWindow& window, const QString& folder)
{
    auto planned = std::make_shared<CobolExport>();
    window.session().tasks().inBackground(
        [planned, folder, workspace = savedWorkspace(window)] {
            *planned = planCobolExport(*workspace, folder);
        },
        [&window, planned](const QString& error) {
            const auto write = [&window, planned] { writeCobolExport(window, planned); };
            if (!error.isEmpty())
                tell(&window, "Cannot export the converters", error);
            else if (planned->replaced.isEmpty())
                write();
            else
                showConverterList(window, "Replace files",
                                  planned->folder +
                                      " has these files with another content, which would be lost.",
                                  planned->replaced, "&Replace", write);
        });
    emit window.session().notice("Writing the converters…");
}

void askWhereForConverters(MainWindow& window)
{
    const QString key = window.session().settingsKey("converterFolder");
    const QString proposed =
        QDir::home().filePath(QDir(window.session().workspace().folder()).dirName() + "-cobol");
    auto* dialog = new FormDialog("Export COBOL converters", &window);
    QLineEdit* folder =
        dialog->addLine("&Folder:", "converterFolder", QSettings().value(key, proposed).toString());
    dialog->addButton(folder, "&Browse…", [dialog, folder] {
        chooseFolder(dialog, "Where to export", [folder](const QString& chosen) { folder->setText(chosen); });
    });
    dialog->addNote("It gets a converter for each mapping, their copybooks, the deck, and a job that builds "
                    "them. Open files are saved first.");
    dialog->ask([&window, folder, key] {
        if (folder->text().trimmed().isEmpty())
            throw ValueError("Give the folder a name.");
        const QString path = folderTyped(folder->text());
        exportConvertersTo(window, path);
        QSettings().setValue(key, path);
    });
}

void applyConversion(MainWindow& window, const MappingConversion& conversion)
{
    DesignMode& design = window.modes().design();
    EditorPage* page = design.pageOf(conversion.mapping);
    if (page && page->document().isModified())
        throw ValueError("The mapping has been changed meanwhile, and is left as it is.");
    window.tree().change(conversion.edit);
    window.openFile(conversion.program);
    emit window.session().notice(
        u"The mapping is kept as %1. Ctrl+Z in the workspace tree undoes the conversion."_s.arg(
            conversion.setAside));
}

void finishConversion(MainWindow& window, const std::shared_ptr<const MappingConversion>& conversion)
{
    QStringList lines = warningLines(window.session().workspace(), conversion->warnings);
    for (const QString& file : conversion->replaced)
        lines << file + " has another text than this converter needs, and will be replaced.";
    const auto apply = [&window, conversion] { applyConversion(window, *conversion); };
    if (!lines.isEmpty()) {
        showConverterList(window, "Convert to COBOL anyway?", "Nothing has been changed yet.", lines,
                          "Con&vert", apply);
        return;
    }
    try {
        apply();
    } catch (const std::runtime_error& error) {
        tell(&window, "Cannot convert the mapping", QString::fromUtf8(error.what()));
    }
}

/// `file` is the mapping to offer first; any other file, or none, leaves the choice open.
void askToConvert(MainWindow& window, const QString& file)
{
    QStringList names;
    QString offered;
    for (const ProgramFile& program : window.session().workspace().programs()) {
        if (program.kind != ProgramKind::Mapping)
            continue;
        names << program.name;
        if (program.file == file)
            offered = program.name;
    }
    if (offered.isEmpty() && (names.isEmpty() || kindOfFile(file) == FileKind::Mapping)) {
        tell(&window, "Convert to COBOL",
             kindOfFile(file) == FileKind::Mapping
                 ? u"This mapping does not run, since another program has its name."_s
                 : u"The workspace has no mapping to convert."_s);
        return;
    }
    auto* dialog = new FormDialog("Convert to COBOL", &window);
    QComboBox* mapping = dialog->addChoice("&Mapping:", "convertedMapping", names);
    mapping->setCurrentText(offered);
    dialog->addNote(
        "A COBOL converter takes its place, with the copybooks of its routines. The mapping is kept "
        "beside it under another name, and no longer runs. Open files are saved first.");
    dialog->ask([&window, mapping] {
        auto conversion = std::make_shared<MappingConversion>();
        window.session().tasks().inBackground(
            [conversion, name = mapping->currentText(), workspace = savedWorkspace(window)] {
                *conversion = planConversion(*workspace, name);
            },
            [&window, conversion](const QString& error) {
                error.isEmpty() ? finishConversion(window, conversion)
                                : tell(&window, "Cannot convert the mapping", error);
            });
    });
}

} // namespace

void addConverterCommands(MainWindow& window, QMenu& menu)
{
    DesignMode& design = window.modes().design();
    QAction* exporting =
        makeAction(&window, "Export COBOL Converters…", {}, {}, [&window] { askWhereForConverters(window); });
    exporting->setText("&COBOL Converters…");
    design.exportMenu().addAction(exporting);

    menu.addAction(makeAction(&window, "Convert Mappin&g to COBOL…", {}, {}, [&window, &design] {
        askToConvert(window, design.currentPage() ? design.currentPage()->document().file() : QString());
    }));
    QObject::connect(&window.tree(), &WorkspacePane::conversionWanted, &window,
                     [&window](const QString& file) { askToConvert(window, file); });
    QObject::connect(&design, &EditorTabs::pageAdded, &window, [&window](EditorPage* page) {
        if (const auto* table = page->findChild<MappingTable*>()) {
            QObject::connect(table, &MappingTable::conversionWanted, &window,
                             [&window, page] { askToConvert(window, page->document().file()); });
        }
    });
}

} // namespace eyecatcher
