#include "core/layout/Copybook.h"

#include "core/layout/copybook/Records.h"
#include "core/layout/source/Source.h"
#include "core/text/TextFile.h"

#include <QFileInfo>

namespace eyecatcher {

LayoutPtr Copybook::record(QStringView name) const
{
    for (const LayoutPtr& layout : records) {
        if (name.compare(layout->name(), Qt::CaseInsensitive) == 0)
            return layout;
    }
    return nullptr;
}

Copybook readCopybook(const QString& path, const CopybookOptions& options)
{
    return parseCopybook(readTextFile(path, options.ebcdic).text, path, options);
}

Copybook parseCopybook(const QString& text, const QString& file, const CopybookOptions& options)
{
    const cobol::Source source = cobol::readSource(text, file, options, cobol::Extent::Declarations);
    const std::vector<cobol::Entry> entries = cobol::readEntries(source.tokens);
    if (entries.empty())
        throw InputError({file, 1, 1}, "no data is declared here; an entry looks like 05 NAME PIC X(8).");
    const QString name = QFileInfo(file).completeBaseName();
    return {cobol::layRecords(entries, name.isEmpty() ? "RECORD" : name), source.files};
}

} // namespace eyecatcher
