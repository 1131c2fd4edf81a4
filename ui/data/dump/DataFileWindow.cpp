#include "ui/data/dump/DataFileWindow.h"

#include "core/layout/Codec.h"
#include "core/layout/Copybook.h"
#include "core/text/CodePage.h"
#include "core/text/TextFile.h"
#include "core/view/CopyFormats.h"
#include "core/view/DataFile.h"
#include "core/view/HexText.h"
#include "ui/common/Banner.h"
#include "ui/common/theme/Icons.h"
#include "ui/data/dump/FormatBar.h"
#include "ui/data/dump/RecordPager.h"
#include "ui/viewer/Notice.h"
#include "ui/viewer/RecordViewer.h"

#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QCloseEvent>
#include <QFileDialog>
#include <QMenuBar>
#include <QMessageBox>
#include <QScreen>
#include <QStatusBar>

namespace eyecatcher {

DataFileWindow::DataFileWindow(LayoutCatalogue catalogue, const CodePage* codePage, QWidget* parent)
    : QMainWindow(parent),
      m_viewer(new RecordViewer(this)),
      m_pager(new RecordPager(this)),
      m_formats(new FormatBar(this)),
      m_notice(new Notice(this)),
      m_banner(new Banner("dataFileReading", this)),
      m_catalogue(std::move(catalogue))
{
    setObjectName("dataFileWindow");
    setWindowIcon(theme::icon("app"));
    m_notice->setObjectName("dataFileNotice");
    m_choices.codePage = codePage ? codePage : &CodePage::ebcdic037();
    m_viewer->setCatalogue(m_catalogue);
    m_viewer->setPlaceholder(tr("Open a data file (Ctrl+O), paste hex or dump lines (Ctrl+Shift+V),\n"
                                "or start from a copybook's initial values (Ctrl+N)."));

    setCentralWidget(new QWidget(this));
    auto* rows = new QVBoxLayout(centralWidget());
    rows->setContentsMargins({});
    rows->setSpacing(0);
    rows->addWidget(m_notice);
    rows->addWidget(m_banner);
    rows->addWidget(m_viewer, 1);
    statusBar()->addPermanentWidget(m_pager);
    makeCommands();
    addToolBar(m_formats);

    connect(m_viewer, &RecordViewer::edited, this,
            [this](const QString&, int offset, const QByteArray& bytes) { applyEdit(offset, bytes); });
    connect(m_viewer, &RecordViewer::viewChanged, this, &DataFileWindow::adoptView);
    connect(m_pager, &RecordPager::recordChosen, this, &DataFileWindow::showRecord);
    connect(m_pager, &RecordPager::lengthChosen, this, [this](int length) {
        m_choices.recordSize = length;
        split();
    });
    connect(m_formats, &FormatBar::formatChosen, this, &DataFileWindow::readAgain);
    connect(m_formats, &FormatBar::framingChosen, this, [this](std::optional<RecordFraming> framing) {
        m_choices.framing = framing;
        splitAfresh();
    });
    resize(QSize(1240, 660).boundedTo(screen()->availableSize() * 0.92));
    split();
}

void DataFileWindow::makeCommands()
{
    QMenu* file = menuBar()->addMenu(tr("&File"));
    QToolBar* tools = addToolBar(tr("File"));
    tools->setMovable(false);
    tools->setIconSize({16, 16});
    tools->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    tools->toggleViewAction()->setVisible(false);
    const auto add = [&](const char* icon, const QString& text, const QKeySequence& keys, auto run) {
        return file->addAction(theme::icon(icon), text, keys, this, run);
    };
    tools->addAction(add("open", tr("&Open…"), QKeySequence::Open, &DataFileWindow::chooseFile));
    tools->addAction(add("paste", tr("&Paste hex"), tr("Ctrl+Shift+V"),
                         [this] { openHex(QApplication::clipboard()->text()); }));
    tools->addAction(add("new", tr("&New record"), QKeySequence::New, &DataFileWindow::startFromLayout));
    tools->addAction(add("copybook", tr("Copy&book…"), tr("Ctrl+B"), &DataFileWindow::chooseCopybook));
    QMenu* listed = file->addMenu(tr("&Workspace copybook"));
    listed->menuAction()->setVisible(!m_catalogue.names.isEmpty());
    for (const QString& name : m_catalogue.names)
        listed->addAction(QString(name).replace('&', "&&"), this,
                          [this, name] { attempt([&] { useLayout(m_catalogue.load(name)); }); });
    file->addSeparator();
    m_saveActions << add("save", tr("&Save"), QKeySequence::Save, &DataFileWindow::save)
                  << add("export", tr("Save &as…"), tr("Ctrl+Shift+S"), &DataFileWindow::chooseWhereToSave);
    tools->addAction(m_saveActions.front());
    file->addSeparator();
    add("clear", tr("&Close"), tr("Ctrl+W"), &QWidget::close);

    const RecordViewer::Actions& commands = m_viewer->commands();
    menuBar()
        ->addMenu(tr("&Edit"))
        ->addActions(
            {commands.undo, commands.redo, commands.copy, commands.paste, commands.find, commands.goTo});
    QMenu* view = menuBar()->addMenu(tr("&View"));
    view->addActions(m_pager->pagingActions());
    view->addAction(commands.inspector);
}

bool DataFileWindow::attempt(const std::function<void()>& work)
{
    constexpr int mostLines = 4;
    m_notice->hide();
    try {
        work();
        return true;
    } catch (const InputError& error) {
        m_notice->say(error.message().section('\n', 0, mostLines));
        return false;
    }
}

bool DataFileWindow::openFile(const QString& path)
{
    if (defers([this, path] { openFile(path); }))
        return true;
    DataChoices choices = m_choices;
    choices.framing.reset();
    choices.start = 0;
    return mayDiscard() && read(path, DataFormat::Detect, choices);
}

bool DataFileWindow::openHex(const QString& text)
{
    if (defers([this, text] { openHex(text); }))
        return true;
    ParsedHex parsed;
    if (!attempt([&] { parsed = parseHex(text, tr("clipboard")); }) || !mayDiscard())
        return false;
    m_choices.framing.reset();
    loadBytes({parsed.bytes, parsed.address, DataFormat::Hex}, tr("Pasted hex"));
    return true;
}

bool DataFileWindow::useCopybook(const QString& path)
{
    return attempt([&] {
        const Copybook copybook =
            readCopybook(path, {.ebcdic = m_choices.codePage->isEbcdic() ? m_choices.codePage : nullptr});
        QHash<QString, LayoutPtr> added;
        for (const LayoutPtr& record : copybook.records) {
            const QString name = QString("%1 (%2)").arg(record->name(), QFileInfo(path).fileName());
            added[name] = record;
            if (!m_catalogue.names.contains(name))
                m_catalogue.names << name;
        }
        m_catalogue.load = [added, others = m_catalogue.load](const QString& name) {
            return added.contains(name) ? added[name] : others(name);
        };
        m_viewer->setCatalogue(m_catalogue);
        useLayout(copybook.records.front());
    });
}

void DataFileWindow::useLayout(const LayoutPtr& layout)
{
    if (defers([this, layout] { useLayout(layout); }))
        return;
    m_choices.layout = m_layout = layout;
    useRecordSize(layout ? layout->length() : 0);
    if (m_name.isEmpty() && layout)
        startFromLayout();
}

void DataFileWindow::startFromLayout()
{
    if (defers([this] { startFromLayout(); }) || (!m_layout && !chooseCopybook()))
        return;
    try {
        const QByteArray bytes = initialBytes(*m_layout, *m_choices.codePage);
        if (!mayDiscard())
            return;
        m_choices.framing = RecordFraming::Fixed;
        loadBytes({bytes}, tr("New %1").arg(m_layout->name()));
    } catch (const ValueError& error) {
        m_notice->say(error.message());
    }
}

void DataFileWindow::chooseFile()
{
    if (const QString path = QFileDialog::getOpenFileName(this, tr("Open a data file"), m_savePath);
        !path.isEmpty())
        openFile(path);
}

bool DataFileWindow::chooseCopybook()
{
    const QString path = QFileDialog::getOpenFileName(
        this, tr("Choose a copybook"), {}, tr("COBOL (*.cpy *.cbl *.cob *.copy *.CPY *.CBL);;All files (*)"));
    return !path.isEmpty() && useCopybook(path);
}

bool DataFileWindow::save()
{
    return m_savePath.isEmpty() ? chooseWhereToSave() : saveAs(m_savePath);
}

bool DataFileWindow::chooseWhereToSave()
{
    const QString path = QFileDialog::getSaveFileName(this, tr("Save the bytes as a binary file"),
                                                      m_savePath.isEmpty() ? "record.bin" : m_savePath);
    return !path.isEmpty() && saveAs(path);
}

bool DataFileWindow::saveAs(const QString& path)
{
    finishTyping();
    if ((path == m_savePath && !mayOverwrite()) || !attempt([&] { saveFile(path, m_file.bytes); }))
        return false;
    m_path = m_savePath = path;
    m_file.format = m_format = DataFormat::Binary;
    m_name = QFileInfo(path).fileName();
    m_saved = m_file.bytes;
    setWindowModified(false);
    refresh();
    statusBar()->showMessage(tr("Saved %1.").arg(byteCount(m_file.bytes.size())));
    return true;
}

bool DataFileWindow::mayOverwrite()
{
    QFile file(m_savePath);
    if (!file.open(QIODevice::ReadOnly) || (file.size() == m_saved.size() && file.readAll() == m_saved))
        return true;
    QMessageBox question(QMessageBox::Warning, tr("Changed on disk"),
                         tr("%1 has changed since it was read. Save over those changes?").arg(m_name),
                         QMessageBox::Save | QMessageBox::Cancel, this);
    question.setTextFormat(Qt::PlainText);
    return question.exec() == QMessageBox::Save;
}

/// A value still in its editor is stored when the editor loses the focus.
void DataFileWindow::finishTyping()
{
    m_viewer->setFocus();
}

bool DataFileWindow::mayDiscard()
{
    finishTyping();
    if (!isWindowModified())
        return true;
    QMessageBox question(QMessageBox::Warning, tr("Unsaved changes"),
                         tr("Save the changes to %1?").arg(m_name),
                         QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, this);
    question.setTextFormat(Qt::PlainText);
    const int answer = question.exec();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

void DataFileWindow::closeEvent(QCloseEvent* event)
{
    event->setAccepted(mayDiscard());
}

void DataFileWindow::load(const DataFile& file, const QString& name, const QString& path)
{
    const bool binary = file.format == DataFormat::Binary;
    ++m_loads;
    m_file = file;
    m_saved = file.bytes;
    m_index = m_inset = 0;
    m_name = name;
    m_path = path;
    m_savePath = binary ? path : QString();
    m_viewer->clearHistory();
    setWindowModified(false);
    refresh();
    m_viewer->setFocus();
    if (!binary || !path.isEmpty())
        statusBar()->showMessage(
            (binary ? tr("Read %1.") : tr("Read %1 from hex text.")).arg(byteCount(file.bytes.size())));
}

void DataFileWindow::loadBytes(const DataFile& file, const QString& name)
{
    m_format = DataFormat::Detect;
    m_choices.start = 0;
    m_records = DataRecords(file, {}, m_choices);
    load(file, name, {});
}

void DataFileWindow::refresh()
{
    presentRecords();
    m_viewer->setSubject(subjectNow());
    for (QAction* action : m_saveActions)
        action->setEnabled(!m_name.isEmpty());
    setWindowTitle(tr("%1[*] – Eyecatcher").arg(m_name.isEmpty() ? tr("Data file") : m_name));
}

} // namespace eyecatcher
