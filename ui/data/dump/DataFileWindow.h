#pragma once

#include "core/pipeline/Mailbox.h"
#include "core/view/records/DataRecords.h"

#include <QMainWindow>
#include <QPointer>

#include <thread>

namespace eyecatcher {

class Banner;
class FormatBar;
class Notice;
class RecordPager;
class RecordViewer;

/// Views and edits bytes that belong to no request: a file, pasted hex, or a copybook's initial values.
/// The `open` and `use` functions show their errors in the window, and return false after one. A large file
/// is read on another thread, and appears, or fails, after they have returned.
class DataFileWindow : public QMainWindow {
    Q_OBJECT

public:
    /// A null `codePage` is 037.
    explicit DataFileWindow(LayoutCatalogue catalogue = {}, const CodePage* codePage = nullptr,
                            QWidget* parent = nullptr);

    bool openFile(const QString& path);
    bool openHex(const QString& text);
    /// Adds the file's records to the catalogue, and views the bytes through the first.
    bool useCopybook(const QString& path);
    /// With no bytes open, the layout's initial values are shown.
    void useLayout(const LayoutPtr& layout);
    /// Writes the bytes, as binary, atomically.
    bool saveAs(const QString& path);

    /// For REDEFINES choices, which the host keeps.
    RecordViewer& viewer() const { return *m_viewer; }

protected:
    void closeEvent(QCloseEvent* event) override;

private:
    void makeCommands();
    void chooseFile();
    bool chooseCopybook();
    void startFromLayout();
    bool save();
    bool chooseWhereToSave();
    void finishTyping();
    bool mayDiscard();
    bool mayOverwrite();

    /// Takes over bytes whose records are in `m_records`. `path` is empty unless they come from a file.
    void load(const DataFile& file, const QString& name, const QString& path);
    void loadBytes(const DataFile& file, const QString& name);
    void refresh();
    /// Runs `work`, and shows its InputError if it throws one.
    bool attempt(const std::function<void()>& work);

    // DataFileReading.cpp
    using Completion = std::function<void()>;
    /// Runs `work`, on another thread when it concerns many bytes, and then on this one what it returns.
    bool perform(qint64 size, const std::function<Completion()>& work);
    /// While such work goes on, keeps the call until it has ended.
    bool defers(const std::function<void()>& call);
    void setBusy(bool busy);
    bool read(const QString& path, DataFormat format, const DataChoices& choices);
    void readAgain(DataFormat format);
    void split();
    void splitAfresh();
    void useRecordSize(int size);
    void showRecord(int index);
    void applyEdit(int offset, const QByteArray& bytes);
    void adoptView();
    bool showsRecordAlone() const;
    Subject subjectNow() const;
    void presentRecords();

    RecordViewer* m_viewer;
    RecordPager* m_pager;
    FormatBar* m_formats;
    Notice* m_notice;
    Banner* m_banner;
    QList<QAction*> m_saveActions;
    LayoutCatalogue m_catalogue;
    LayoutPtr m_layout;
    DataFile m_file;
    /// The bytes as last read or saved, so that unsaved changes are marked.
    QByteArray m_saved;
    DataFormat m_format = DataFormat::Detect;
    DataChoices m_choices;
    DataRecords m_records;
    int m_index = 0;
    /// Where the layout begins within a record that is not fixed.
    int m_inset = 0;
    QString m_name;
    QString m_path;
    /// Empty unless the bytes came from, or went to, a binary file: a dump is never overwritten.
    QString m_savePath;
    int m_loads = 0;
    bool m_isBusy = false;
    QPointer<QWidget> m_focused;
    std::function<void()> m_afterwards;
    Mailbox m_mailbox;
    std::jthread m_worker;
};

} // namespace eyecatcher
