#pragma once

// A field tree beside a hex view of the same bytes. The viewer owns no bytes: an edit, an undo and a redo are
// each a request to the host, which applies it and calls setSubject again.

#include "core/view/Redefines.h"
#include "core/view/Subject.h"

#include <QWidget>

class QAction;
class QMenu;

namespace eyecatcher {

class RecordViewer : public QWidget {
    Q_OBJECT

public:
    /// Their shortcuts work while the focus is inside the viewer. The host may list them in its menus too.
    struct Actions {
        QAction* undo = nullptr;
        QAction* redo = nullptr;
        QAction* copy = nullptr;
        QAction* paste = nullptr;
        QAction* find = nullptr;
        QAction* goTo = nullptr;
        QAction* followPointer = nullptr;
        QAction* inspector = nullptr;
    };
    /// A few words on what a pointer leads to; empty when it leads nowhere. `length` is -1 when unknown.
    using PointerPreview = std::function<QString(quint32 address, int length)>;

    explicit RecordViewer(QWidget* parent = nullptr);
    ~RecordViewer() override;

    void setSubject(const Subject& subject);
    /// As shown: with the layout, offset and code page that the user chose for this key.
    const Subject& subject() const;
    /// What to say while the subject has neither bytes nor a layout.
    void setPlaceholder(const QString& text);
    /// What to say to someone who tries to edit a subject that is not editable.
    void setReadOnlyReason(const QString& text);

    void setCatalogue(const LayoutCatalogue& catalogue);
    void setPointerPreview(PointerPreview preview);
    void setRedefines(const RedefinesChoices& choices);
    const RedefinesChoices& redefines() const;

    /// Selects bytes, and the deepest field that holds them.
    void select(int offset, int length);
    /// Takes what `findOccurrence` takes. False when the layout has no such field.
    bool selectField(const QString& reference);
    ByteRange selection() const;
    /// The path of the selected field, which `findOccurrence` accepts; empty when there is none.
    QString selectedField() const;

    /// Forgets what could be undone and redone, for every key.
    void clearHistory();
    /// Drops the user's own choice of layout and offset for the current key.
    void resetLayoutChoice();
    const Actions& commands() const;

    /// Hidden columns, the split and the toggles, for the host's settings.
    QByteArray saveState() const;
    void restoreState(const QByteArray& state);

signals:
    /// Asks the host to overwrite bytes. `label` reads like "Set ACCT-BAL to 12.50".
    void edited(const QString& key, int offset, const QByteArray& bytes, const QString& label);
    /// `length` is -1 when the pointer has no length field.
    void pointerFollowed(quint32 address, int length);
    /// `field` is a name such as "AMOUNT(2)", or empty.
    void selectionChanged(int offset, int length, const QString& field);
    /// A context menu of the tree or the hex is about to open on the selection. Actions may be added to it.
    void contextMenuOpening(QMenu* menu, int offset, int length, const QString& field);
    /// The user made a choice; `setRedefines` does not emit it.
    void redefinesChanged(const eyecatcher::RedefinesChoices& choices);
    /// The user chose another layout, offset or code page; see `subject`.
    void viewChanged();

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    class Parts;
    std::unique_ptr<Parts> m_parts;
};

} // namespace eyecatcher
