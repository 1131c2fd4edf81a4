#pragma once

#include "core/layout/source/Token.h"
#include "core/text/AsciiStorage.h"

namespace eyecatcher::cobol {

/// Free-format COBOL that remembers where each of its lines came from.
class Output {
public:
    explicit Output(const CodePage& regionPage) : m_page(regionPage), m_storage(regionPage) {}

    void add(const Token& token);
    void add(std::span<const Token> tokens);
    /// Words of our own, which stand for what the user wrote at `where`.
    void add(const QString& words, const Location& where);
    void add(const Output& other);

    /// A text or hex literal as it is in storage. Throws InputError when the region's page cannot hold it.
    QByteArray bytesOf(const Token& literal) const;
    const AsciiStorage& storage() const { return m_storage; }

    const QByteArray& text() const { return m_text; }
    const std::vector<Location>& origins() const { return m_origins; }

private:
    void append(const QByteArray& text, const Location& where, bool spaced);

    const CodePage& m_page;
    AsciiStorage m_storage;
    QByteArray m_text;
    qsizetype m_lineStart = 0;
    std::vector<Location> m_origins;
};

} // namespace eyecatcher::cobol
