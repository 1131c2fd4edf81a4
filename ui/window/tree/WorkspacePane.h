#pragma once

#include "core/design/csd/DesignEdit.h"
#include "core/text/InputError.h"
#include "ui/common/RowList.h"

namespace eyecatcher {

class Session;

/// The workspace's requests, programs, copybooks and definitions, as a tree. Requests and files can be
/// renamed and deleted in it, and that can be undone.
class WorkspacePane : public RowList {
    Q_OBJECT

public:
    explicit WorkspacePane(Session& session, QWidget* parent = nullptr);

    /// Shows which request the composer has.
    void markRequest(const QString& file, qsizetype index);
    /// Changes files so that Undo here takes it back. Throws InputError.
    void change(const DesignEdit& edit);

signals:
    /// Files are relative to the workspace.
    void requestChosen(const QString& file, qsizetype index);
    /// The arrow keys have come to a request, which Send should now mean.
    void requestReached(const QString& file, qsizetype index);
    void fileChosen(const QString& file, int line);
    void fileMoved(const QString& from, const QString& to);
    void fileRemoved(const QString& file);
    void newRequestWanted();
    void exposeWanted(const QString& program);
    void conversionWanted(const QString& mappingFile);

protected:
    void fill() override;
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    /// What a row stands for: a request, a whole file with an index of -1, or neither with no file.
    struct Entry {
        QString file;
        qsizetype index = -1;

        bool operator==(const Entry&) const = default;
    };

    static Entry entryOf(const QTreeWidgetItem* row);
    QTreeWidgetItem* standFor(QTreeWidgetItem* row, const Entry& entry);
    /// What a group is remembered by, which is its title unless it was given a key.
    static QString keyOf(const QTreeWidgetItem* group);
    QTreeWidgetItem* addGroup(const QString& title, const QString& icon, QTreeWidgetItem* parent = nullptr,
                              const QString& key = {}, bool open = false);
    QTreeWidgetItem* addFile(QTreeWidgetItem* group, const QString& title, const QString& icon,
                             const Location& where);
    QTreeWidgetItem* addWholeFile(QTreeWidgetItem* group, const QString& title, const QString& icon,
                                  const QString& file);
    void addRequests(QTreeWidgetItem* group, const QString& file);
    void addDefinitions();

    // WorkspaceFolders.cpp.
    using AddLeaf = std::function<void(QTreeWidgetItem* group, const QString& file)>;
    void addFolder(QTreeWidgetItem* group, const QStringList& files, const AddLeaf& addLeaf, bool lazy);
    void addFiles(const QString& title, const QString& icon, const QStringList& files);
    void addPrograms();
    void addProgram(QTreeWidgetItem* group, const QString& file);
    void addProgramCommands(QMenu& menu, const QString& file);

    // WorkspaceEditing.cpp. The changes throw InputError and ValueError.
    void makeCommands();
    void enableCommands();
    QAction* commandFor(const QKeyEvent& event) const;
    void askToRenameRequest(const Entry& entry);
    void askToRenameFile(const QString& file);
    void duplicate(const Entry& entry);
    void remove(const Entry& entry);
    void record(const DesignEdit& edit);
    void apply(const DesignEdit& edit);

    Session& m_session;
    /// Groups that the user opened or closed.
    QHash<QString, bool> m_expanded{{"Requests", true}, {"Programs", true}};
    /// What gives each closed folder its rows.
    QHash<const QTreeWidgetItem*, std::function<void()>> m_unfilled;
    /// The program that each file is, stands in for, or would be.
    QHash<QString, QString> m_programs;
    Entry m_request;
    /// The current row, which stays so when the tree is filled again.
    Entry m_cursor;
    QList<DesignEdit> m_done;
    QList<DesignEdit> m_undone;
    QAction* m_rename = nullptr;
    QAction* m_duplicate = nullptr;
    QAction* m_delete = nullptr;
    QAction* m_undo = nullptr;
    QAction* m_redo = nullptr;
};

} // namespace eyecatcher
