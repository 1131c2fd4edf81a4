#include "core/layout/source/AsWritten.h"

#include "core/layout/source/ScannedFile.h"

namespace eyecatcher::cobol {

Tokens writtenTokens(QStringView text, const QString& file)
{
    QList<Problem> ignored;
    Faults faults(ignored);
    return scanFile(text, file, faults).tokens;
}

std::vector<CopyStatement> copyStatementsIn(const Tokens& tokens)
{
    QList<Problem> ignored;
    Faults faults(ignored);
    std::vector<CopyStatement> copies;
    for (TokenCursor cursor(tokens); !cursor.atEnd();) {
        if (!startsCopyStatement(cursor))
            cursor.take();
        else if (std::optional<CopyStatement> copy = readCopyStatement(cursor, false, faults))
            copies.push_back(std::move(*copy));
    }
    return copies;
}

} // namespace eyecatcher::cobol
