#pragma once

#include "core/view/CopyFormats.h"
#include "core/view/EditHistory.h"
#include "core/view/Search.h"
#include "ui/viewer/FieldTree.h"
#include "ui/viewer/RecordViewer.h"

class QLabel;
class QSplitter;

namespace eyecatcher {

class FindBar;
class HexView;
class InspectorPane;
class Notice;
class ViewerBar;

/// What the viewer remembers of each key.
struct ViewMemory {
    ByteRange bytes;
    QString field;
    /// The selection is the whole of the field, and follows it when it moves.
    bool wholeField = false;
    int treeScroll = 0;
    int hexScroll = 0;
    FieldTree::Expansion expansion;

    /// The user's own choices. An empty name is hex alone.
    std::optional<QString> layoutName;
    LayoutPtr layout;
    std::optional<int> layoutOffset;
    const CodePage* codePage = nullptr;
};

/// The widgets of a RecordViewer and the ties between them.
class RecordViewer::Parts {
public:
    // ViewerAssembly.cpp
    explicit Parts(RecordViewer& owner);
    void makeActions();
    void connectParts();
    /// Gives the hex view just what its rows need and the tree the rest, until the user moves the divider.
    void fitSplit();

    // ViewerLinking.cpp: showing a subject, and keeping tree and hex on the same bytes.
    const RecordMap& map() const;
    const Subject& shown() const { return map().subject(); }
    ViewMemory& memory() { return memories[given.key]; }
    void show(const Subject& subject);
    void remember();
    void selectHit(const SearchHit& hit);
    void announceSelection();
    void chooseLayout(const std::optional<QString>& name, std::optional<int> offset);
    void changeView();

    // ViewerEditing.cpp
    void edit(int offset, const QByteArray& bytes, const QString& label);
    void replay(bool undo);
    void refuse(const QString& reason);
    /// Without a format, in the one that suits the focus.
    void copy(std::optional<CopyFormat> format);
    void paste(std::optional<CopyFormat> format);
    void updateActions();
    /// The selected field when the selection is all of it, otherwise -1.
    int wholeNode() const;

    // ViewerMenu.cpp
    void openMenu(QPoint where);
    void addRedefinesActions(QMenu& menu, int node);
    void chooseRedefines(const Layout& layout, int field, const RedefinesChoice& choice);

    RecordViewer& viewer;
    FieldModel* model;
    ViewerBar* bar;
    QSplitter* splitter;
    FieldTree* tree;
    HexView* hex;
    InspectorPane* inspector;
    QLabel* placeholder;
    Notice* notice;
    FindBar* findBar;
    Actions actions;
    QAction* addresses = nullptr;

    /// As the host gave it.
    Subject given;
    LayoutCatalogue catalogue;
    RedefinesChoices redefines;
    QHash<QString, ViewMemory> memories;
    QHash<QString, EditHistory> histories;
    bool userSplit = false;
    QString readOnlyReason;
    ByteRange announcedBytes;
    QString announcedField;
};

} // namespace eyecatcher
