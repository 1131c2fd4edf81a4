#pragma once

#include "core/pipeline/debug/Breakpoint.h"

#include <QWidget>

class QLabel;

namespace eyecatcher {

class CodeView;
class Session;

/// The source of the current step's program, as it was when it ran.
class SourcePane : public QWidget {
    Q_OBJECT

public:
    explicit SourcePane(Session& session, QWidget* parent = nullptr);

    /// A line of 0 marks none.
    void showSource(const ProgramSource& source, int line);
    /// The breakpoint for the line that the cursor is on; nothing unless the program has statements to stop
    /// at.
    std::optional<Breakpoint> breakpointAt(int line) const;
    int currentLine() const;
    void showStep();

signals:
    /// The user wants to edit the file that is shown.
    void editWanted(const QString& file, int line);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void showMarks();

    Session& m_session;
    QLabel* m_title;
    CodeView* m_code;
    ProgramSource m_source;
    int m_line = 0;
};

} // namespace eyecatcher
