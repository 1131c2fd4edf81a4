#pragma once

#include <QByteArray>
#include <QList>
#include <QString>

namespace eyecatcher {

struct ByteEdit {
    int offset = 0;
    QByteArray before;
    QByteArray after;
    QString label;
};

/// Undo and redo for bytes that someone else owns and may change. A step is offered only while the bytes are
/// as it left them, so it never overwrites what a program wrote since.
class EditHistory {
public:
    void record(const ByteEdit& edit);

    /// Null when there is none for these bytes.
    const ByteEdit* nextUndo(const QByteArray& bytes) const;
    const ByteEdit* nextRedo(const QByteArray& bytes) const;
    void markUndone() { --m_done; }
    void markRedone() { ++m_done; }

private:
    QList<ByteEdit> m_edits;
    qsizetype m_done = 0;
};

} // namespace eyecatcher
