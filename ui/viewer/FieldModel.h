#pragma once

#include "core/view/FieldSummary.h"

#include <QAbstractItemModel>
#include <QFont>
#include <QIcon>

namespace eyecatcher {

/// The rows of a RecordMap. A row's bytes are read when it is first asked for, so only rows in view cost
/// anything.
class FieldModel : public QAbstractItemModel {
    Q_OBJECT

public:
    enum Column { Name, Value, Offset, Length, Picture, Hex, ColumnCount };
    enum Role {
        /// Words that follow the value: what is wrong, what it was, or where a pointer leads.
        NoteRole = Qt::UserRole,
        NoteColourRole,
        NoteIsLinkRole,
        /// The constants or condition names to pick from.
        NamesRole,
    };

    explicit FieldModel(QObject* parent = nullptr);

    /// Resets the model only when the map has another shape.
    void setMap(const RecordMap& map);
    const RecordMap& map() const { return m_map; }
    void setPointerPreview(std::function<QString(quint32 address, int length)> preview);

    /// -1 for an invalid index. The record itself has a row only when it is elementary.
    static int nodeOf(const QModelIndex& index);
    QModelIndex indexOf(int node, int column = Name) const;
    /// The field's tooltip as plain text: `brief` gives only its path and value.
    QString describe(int node, bool brief = false) const;
    /// The bytes that typing `text` would store. Throws ValueError.
    QByteArray encode(int node, const QString& text) const;

    QModelIndex index(int row, int column, const QModelIndex& parent = {}) const override;
    QModelIndex parent(const QModelIndex& child) const override;
    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    QModelIndex buddy(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role = Qt::EditRole) override;

signals:
    void editRequested(int offset, const QByteArray& bytes, const QString& label);

private:
    struct Row;

    bool showsRoot() const;
    const Row& row(int node) const;
    QVariant text(int node, int column) const;
    QVariant valueData(int node, int role) const;

    RecordMap m_map;
    std::function<QString(quint32 address, int length)> m_preview;
    mutable QHash<int, std::shared_ptr<const Row>> m_rows;
    QFont m_monospace;
};

} // namespace eyecatcher
