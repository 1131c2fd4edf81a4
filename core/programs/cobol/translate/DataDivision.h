#pragma once

#include "core/layout/copybook/Entry.h"
#include "core/programs/cobol/translate/Output.h"
#include "core/programs/cobol/translate/Translation.h"

namespace eyecatcher::cobol {

/// A declared name. A condition name stands for the item that it tests.
struct DataItem {
    int record = 0;
    const Layout* layout = nullptr;
    int index = 0;

    const Field& field() const { return (*layout)[index]; }
};

/// `A OF B (I) (1:N)`
struct Reference {
    std::span<const Token> tokens;
    /// Nothing when the name is not one of the program's items, or is ambiguous.
    std::optional<DataItem> item;
    bool subscripted = false;
    bool partial = false;

    bool isRecord() const { return item && item->index == 0 && !partial; }
};

/// The program's data: fills in the translation's records and working storage, and resolves names.
class DataDivision {
public:
    /// `tokens` end before the PROCEDURE DIVISION. Throws InputError.
    DataDivision(Tokens tokens, const CopybookOptions& options, Translation& translation);

    /// Every entry, as an item of one LINKAGE SECTION.
    void write(Output& output) const;
    /// Reads from the first token, which is a word.
    Reference referenceAt(std::span<const Token> tokens) const;
    /// Adds a doubt when the literal is hex that was translated as text, and the item shares bytes with a
    /// number.
    void checkHexLiteral(const Token& literal, const DataItem& item) const;

private:
    void readRecords();
    void noteNames(const Entry& entry);
    void addRecord(size_t entry, const LayoutPtr& layout);
    void nameRecords();
    void findCommarea();
    void writeEntry(Output& output, size_t index) const;

    Tokens m_tokens;
    Translation& m_translation;
    std::vector<Entry> m_entries;
    /// One for each entry.
    std::vector<DataItem> m_items;
    QMultiHash<QString, size_t> m_byName;
};

/// Lays the records of working storage end to end, each on a doubleword, and gives them their first bytes.
/// `layouts` has, for each record, its own layout and then those that redefine it.
void layWorkingStorage(Translation& translation, const std::vector<std::vector<LayoutPtr>>& layouts);

} // namespace eyecatcher::cobol
