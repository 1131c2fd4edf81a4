// How the window's bytes are read and fall into records, and which record is shown.

#include "core/text/CodePage.h"
#include "core/text/TextFile.h"
#include "core/view/CopyFormats.h"
#include "ui/common/Banner.h"
#include "ui/data/dump/DataFileWindow.h"
#include "ui/data/dump/FormatBar.h"
#include "ui/data/dump/RecordPager.h"
#include "ui/viewer/Notice.h"
#include "ui/viewer/RecordViewer.h"

#include <QFileInfo>
#include <QStatusBar>

namespace eyecatcher {

bool DataFileWindow::perform(qint64 size, const std::function<Completion()>& work)
{
    constexpr qint64 largestAtOnce = 256LL * 1024;
    if (size <= largestAtOnce)
        return attempt([&] { work()(); });
    m_notice->hide();
    setBusy(true);
    m_worker = std::jthread([this, work] {
        Completion completion;
        try {
            completion = work();
        } catch (const InputError& error) {
            completion = [error] { throw InputError(error.problems()); };
        }
        m_mailbox.post([this, completion] {
            setBusy(false);
            attempt(completion);
            if (const auto next = std::exchange(m_afterwards, {}))
                next();
        });
    });
    return true;
}

bool DataFileWindow::defers(const std::function<void()>& call)
{
    if (m_isBusy)
        m_afterwards = [earlier = m_afterwards, call] {
            if (earlier)
                earlier();
            call();
        };
    return m_isBusy;
}

void DataFileWindow::setBusy(bool busy)
{
    m_isBusy = busy;
    if (busy)
        m_focused = focusWidget();
    for (QWidget* part : QList<QWidget*>{centralWidget(), m_pager, m_formats})
        part->setEnabled(!busy);
    if (!busy && m_focused)
        m_focused->setFocus();
    statusBar()->showMessage(busy ? tr("Reading…") : QString());
}

bool DataFileWindow::read(const QString& path, DataFormat format, const DataChoices& choices)
{
    if (defers([=, this] { read(path, format, choices); }))
        return true;
    const int recordSize = m_layout ? choices.recordSize : 0;
    return perform(QFileInfo(path).size(), [=, this]() -> Completion {
        const QByteArray content = readFile(path);
        try {
            const DataFile file =
                decodeDataFile(content, path, formatUnder(format, choices), recordSize, choices.layout.get());
            return [=, this, records = DataRecords(file, path, choices)] {
                m_format = format;
                m_choices.framing = choices.framing;
                m_choices.start = 0;
                m_records = records;
                load(file, QFileInfo(path).fileName(), path);
            };
        } catch (const InputError& error) {
            return [=, this] {
                refresh();
                m_banner->say(tr("%1 could not be read as hex text.").arg(QFileInfo(path).fileName()), "info",
                              theme::Colour::Muted);
                m_banner->offer(tr("Open It as It Is"), [=, this] {
                    if (mayDiscard())
                        read(path, DataFormat::Binary, choices);
                });
                throw InputError(error.problems());
            };
        }
    });
}

void DataFileWindow::readAgain(DataFormat format)
{
    DataChoices choices = m_choices;
    choices.start = 0;
    if (mayDiscard())
        read(m_path, format, choices);
    else
        refresh();
}

void DataFileWindow::split()
{
    if (defers([this] { split(); }))
        return;
    perform(m_file.bytes.size(), [this, file = m_file, path = m_path, choices = m_choices]() -> Completion {
        return [this, records = DataRecords(file, path, choices)] {
            m_records = records;
            m_index = std::clamp(m_index, 0, std::max(m_records.count() - 1, 0));
            refresh();
        };
    });
}

void DataFileWindow::useRecordSize(int size)
{
    m_choices.recordSize = std::max(size, 1);
    splitAfresh();
}

/// The length and the framing of records also help to tell hex text from data.
void DataFileWindow::splitAfresh()
{
    m_choices.start = m_inset = m_index = 0;
    const bool mayBeData = m_file.format == DataFormat::Hex && m_format == DataFormat::Detect &&
                           !m_path.isEmpty() && !isWindowModified();
    if (!mayBeData || !read(m_path, m_format, m_choices))
        split();
}

void DataFileWindow::showRecord(int index)
{
    const ByteRange before = m_viewer->selection();
    const int from = m_viewer->subject().layoutOffset;
    m_index = index;
    refresh();
    const int offset = m_viewer->subject().layoutOffset;
    // A selected field goes along by itself. A cursor in the bytes must not stay in the record before.
    if (m_viewer->selection() == before && offset != from)
        m_viewer->select(std::max(before.offset + offset - from, offset), std::max(before.length, 1));
}

void DataFileWindow::applyEdit(int offset, const QByteArray& bytes)
{
    m_file.bytes.replace(offset, bytes.size(), bytes);
    setWindowModified(m_file.bytes != m_saved);
    refresh();
    const ByteRange record = m_records.range(m_index);
    if (m_records.framing() == RecordFraming::Fixed ||
        (record.contains(offset) && offset + bytes.size() <= record.end()))
        return;
    // A descriptor word that is half typed must not make the file look like another kind.
    m_choices.framing = m_records.framing();
    split();
}

/// What the user chose in the viewer becomes the window's own, so that it lasts through paging and new files.
void DataFileWindow::adoptView()
{
    const Subject shown = m_viewer->subject();
    const bool isAlone = showsRecordAlone();
    const bool moved = shown.layoutOffset != subjectNow().layoutOffset;
    const bool isNew = shown.layout && shown.layout != m_layout;
    if (isNew)
        m_choices.recordSize = shown.layout->length();
    m_choices.layout = m_layout = shown.layout;
    if (shown.codePage != &m_records.codePage()) {
        m_choices.codePage = shown.codePage;
        m_choices.codePageIsChosen = true;
    }
    if (m_records.framing() == RecordFraming::Fixed) {
        m_choices.start = shown.layoutOffset % m_choices.recordSize;
        m_index = shown.layoutOffset / m_choices.recordSize;
    } else if (moved) {
        m_inset = shown.layoutOffset - (isAlone ? 0 : m_records.offset(m_index));
    }
    if (isNew && shown.layoutOffset == 0)
        useRecordSize(m_choices.recordSize);
    else
        split();
    refresh();
    m_viewer->resetLayoutChoice();
}

bool DataFileWindow::showsRecordAlone() const
{
    return m_layout && !m_records.rearrangement().isEmpty();
}

Subject DataFileWindow::subjectNow() const
{
    Subject subject{.key = QString::number(m_loads), .codePage = &m_records.codePage(), .layout = m_layout};
    const bool fixed = m_records.framing() == RecordFraming::Fixed;
    const int inset = fixed ? 0 : m_inset;
    if (showsRecordAlone()) {
        subject.bytes = m_records.record(m_file.bytes, m_index);
        subject.layoutOffset = inset;
        return subject;
    }
    subject.bytes = m_file.bytes;
    subject.before = m_saved;
    subject.address = m_file.address;
    subject.editable = true;
    if (m_layout) {
        subject.layoutOffset = m_records.offset(m_index) + inset;
        subject.validLength = fixed ? -1 : m_records.range(m_index).end();
    }
    return subject;
}

void DataFileWindow::presentRecords()
{
    const bool shown = m_layout && !m_file.bytes.isEmpty();
    const int count = m_records.count();
    const int last = m_records.range(count - 1).length;
    QString remark;
    if (m_records.hasDescriptors())
        remark = tr("this one has %1").arg(byteCount(m_records.record(m_file.bytes, m_index).size()));
    else if (m_records.framing() == RecordFraming::Fixed && last < m_choices.recordSize)
        remark = tr("the last has only %1").arg(byteCount(last));
    m_pager->present(m_index, count, remark);
    m_pager->showLength(m_records.hasDescriptors() ? 0 : m_choices.recordSize);
    m_pager->setVisible(shown);
    m_formats->present(m_format, m_choices.framing, !m_path.isEmpty());

    QStringList doubts = m_records.warnings();
    if (!m_records.problem().isEmpty())
        doubts << tr("The records end early, because %1.").arg(m_records.problem());
    const QString text = (QStringList{m_records.summary()} + doubts).join(u' ');
    m_banner->say(shown ? text : QString(), doubts.isEmpty() ? "info" : "warning",
                  doubts.isEmpty() ? theme::Colour::Muted : theme::Colour::Warning);
    m_viewer->setReadOnlyReason(
        tr("These are not the file's own bytes: %1. To edit those, set Records to Fixed "
           "length.")
            .arg(m_records.rearrangement()));
}

} // namespace eyecatcher
