#pragma once

#include "core/text/InputError.h"

#include <vector>

namespace eyecatcher::cobol {

/// A line of code joined with its continuation lines, without comments.
struct LogicalLine {
    /// Where the text from `index` on came from.
    struct Piece {
        int index = 0;
        int line = 0;
        int column = 0;
    };

    QString text;
    std::vector<Piece> pieces;

    Location locate(qsizetype index, const QString& file) const;
};

struct LogicalLines {
    std::vector<LogicalLine> lines;
    /// The text after CBL or PROCESS on each such card.
    QStringList options;
};

/// Leaves out EJECT, SKIP and TITLE, and the free text of AUTHOR and its like. Throws InputError.
LogicalLines logicalLines(QStringView text, const QString& file);

} // namespace eyecatcher::cobol
