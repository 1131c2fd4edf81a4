#pragma once

#include "core/programs/cobol/translate/DataDivision.h"

namespace eyecatcher::cobol {

using Words = std::span<const Token>;

/// Translates the PROCEDURE DIVISION, a statement at a time. Sites.cpp has EXEC, CALL and their operands.
class Procedure {
public:
    Procedure(const DataDivision& data, Translation& translation, Output& output)
        : m_data(data), m_translation(translation), m_output(output)
    {
    }

    /// `tokens` follow the division's header. Throws InputError.
    void translate(Words tokens);
    /// The paragraphs that HANDLE commands name; a label's number is its index plus 1.
    const Tokens& labels() const { return m_labels; }

    /// The words that point the record at its address.
    QString setAddress(int record) const;

private:
    struct Option {
        Token name;
        std::optional<Words> value;
    };

    /// Returns how many tokens it took.
    size_t statement(Words rest);
    void begin(Words words, int traits);
    void noteUses(Words words);
    void noteUse(const Reference& reference, bool stores);
    /// Writes what must come first, and returns the words with numbers in place of addresses.
    Tokens withoutAddresses(Words words);
    bool setPointer(Words words);
    int newValue(const Location& where);

    void exec(Words words);
    Site commandSite(const std::vector<Option>& options);
    Site handleSite(const std::vector<Option>& options);
    int labelNumber(Words label);
    /// `tested` says that ON EXCEPTION or its like follows.
    void call(Words words, bool tested);
    void cancel(Words words);
    /// The tokens of one argument of a CALL.
    Words argumentAt(Words words) const;
    Operand operand(Words words);
    void addSite(Site site, const Location& where);

    const DataDivision& m_data;
    Translation& m_translation;
    Output& m_output;
    Tokens m_labels;
    /// Of the statement at hand: the values that it has used, and the items that its site is passed.
    int m_values = 0;
    std::vector<Tokens> m_items;
};

} // namespace eyecatcher::cobol
