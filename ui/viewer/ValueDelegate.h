#pragma once

#include <QPointer>
#include <QStyledItemDelegate>

namespace eyecatcher {

class FieldModel;
class Notice;

/// Paints a value with its note or link, and edits it. Input that does not fit keeps the editor open.
class ValueDelegate : public QStyledItemDelegate {
public:
    ValueDelegate(FieldModel& model, QWidget* viewport);

    /// The part of `cell` that the note takes.
    static QRect noteRect(const QRect& cell, const QModelIndex& index);
    /// False, with the reason on show and the focus in the editor, when the open editor's text is refused.
    bool checkEditor();
    void cancel();

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override;
    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override;
    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option,
                          const QModelIndex& index) const override;
    void destroyEditor(QWidget* editor, const QModelIndex& index) const override;
    void setEditorData(QWidget* editor, const QModelIndex& index) const override;
    void setModelData(QWidget* editor, QAbstractItemModel* model, const QModelIndex& index) const override;
    void updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option,
                              const QModelIndex& index) const override;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    /// Nothing when the text is as the editor opened with it.
    std::optional<QString> typedText() const;
    bool acceptsText();
    void finish();

    FieldModel& m_model;
    Notice* m_notice;
    mutable QPointer<QWidget> m_editor;
    mutable QPersistentModelIndex m_index;
    mutable QString m_original;
};

} // namespace eyecatcher
