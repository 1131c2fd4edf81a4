#pragma once

#include "ui/common/Banner.h"
#include "ui/session/Session.h"

namespace eyecatcher {

/// Says what keeps a workspace's COBOL from running, and offers the mend: the compiler, ASCII storage, then
/// the user's trust. Once there is nothing, it compiles the programs in the background.
class CobolBanner : public Banner {
public:
    using FileOpener = std::function<void(const QString& file, int line)>;

    /// From here on, no COBOL runs in the session's folder until the user trusts it.
    CobolBanner(Session& session, FileOpener open, QWidget* parent = nullptr);

private:
    void refresh();
    void useAsciiStorage();
    void compileNext();
    void showProblems();

    Session& m_session;
    FileOpener m_open;
    /// The programs that are still to be compiled, of `m_count` in all.
    QList<ProgramFile> m_waiting;
    qsizetype m_count = 0;
    QList<Problem> m_problems;
    /// Counts refreshes, so that a result for an older workspace is dropped.
    int m_round = 0;
    /// Progress is shown only when compiling takes long enough to be noticed.
    QTimer m_slow;
};

} // namespace eyecatcher
