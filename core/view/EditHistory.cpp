#include "core/view/EditHistory.h"

namespace eyecatcher {

void EditHistory::record(const ByteEdit& edit)
{
    m_edits.resize(m_done++);
    m_edits << edit;
}

const ByteEdit* EditHistory::nextUndo(const QByteArray& bytes) const
{
    const ByteEdit* edit = m_done > 0 ? &m_edits[m_done - 1] : nullptr;
    return edit && bytes.mid(edit->offset, edit->after.size()) == edit->after ? edit : nullptr;
}

const ByteEdit* EditHistory::nextRedo(const QByteArray& bytes) const
{
    const ByteEdit* edit = m_done < m_edits.size() ? &m_edits[m_done] : nullptr;
    return edit && bytes.mid(edit->offset, edit->before.size()) == edit->before ? edit : nullptr;
}

} // namespace eyecatcher
