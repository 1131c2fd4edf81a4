#pragma once

#include "core/layout/Layout.h"
#include "core/view/DataFile.h"
#include "core/view/records/RecordSplit.h"

#include <optional>

namespace eyecatcher {

/// What is known of a data file beforehand, and what its user overrules.
struct DataChoices {
    /// The length of a fixed record, and that to which a short line is filled out.
    int recordSize = 1;
    /// Where the first fixed record begins.
    int start = 0;
    /// Nothing to recognise it.
    std::optional<RecordFraming> framing;
    /// Null means 037. Lines of text that are plainly in the other family overrule a page that is not chosen.
    const CodePage* codePage = nullptr;
    bool codePageIsChosen = false;
    /// Its fields decide between formats that both fit. May be null.
    LayoutPtr layout;
};

/// As `format`, but a file whose records are said to be lines is not taken for hex text.
DataFormat formatUnder(DataFormat format, const DataChoices& choices);

/// The records of a data file, to look at. Unlike a load, it gives what it can of a file that is not sound,
/// and says what is wrong. It keeps places and not bytes, so the file's bytes may be edited meanwhile.
class DataRecords {
public:
    DataRecords() = default;
    DataRecords(const DataFile& file, const QString& path, const DataChoices& choices);

    RecordFraming framing() const { return m_framing; }
    bool hasDescriptors() const
    {
        return m_framing == RecordFraming::RecordWords || m_framing == RecordFraming::BlockWords;
    }
    const CodePage& codePage() const;
    int count() const;

    /// These count from 0. A record that does not exist is empty. In converted text, places count characters.
    int offset(int index) const { return range(index).offset; }
    /// Of a spanned record, its first segment.
    ByteRange range(int index) const;
    /// With segments joined, text converted and a short line filled out. `bytes` are the file's.
    QByteArray record(const QByteArray& bytes, int index) const;
    /// Why records differ from the file's bytes at their ranges, as a clause; empty when none does.
    const QString& rearrangement() const { return m_rearrangement; }

    /// One sentence on how the file was read, and one on what was assumed.
    QString summary() const;
    /// Those of "format" and "codepage" that the user did not give.
    QStringList assumed() const;
    /// Sentences on what suggests that the file is to be read otherwise.
    const QStringList& warnings() const { return m_warnings; }
    /// Why the descriptor words lead no further than `count` records; empty when they reach the end.
    const QString& problem() const { return m_found.problem; }

private:
    RecordFraming recognise(const DataFile& file, const QString& path);
    void readLines(const QByteArray& bytes, const QString& path);
    void convertLines(const QByteArray& bytes, const QString& path);
    void checkFixed(const QByteArray& bytes);
    void checkCodePage(const QByteArray& bytes);

    DataChoices m_choices;
    RecordFraming m_framing = RecordFraming::Fixed;
    bool m_isHex = false;
    int m_size = 0;
    /// Empty for fixed records.
    FoundRecords m_found;
    /// Of lines in Unicode: their text in the code page, so that a column is a byte.
    std::optional<QByteArray> m_converted;
    QString m_rearrangement;
    QStringList m_warnings;
};

} // namespace eyecatcher
