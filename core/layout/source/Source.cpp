#include "core/layout/source/Source.h"

#include "core/layout/source/Library.h"
#include "core/layout/source/Replacing.h"
#include "core/text/AsciiStorage.h"
#include "core/text/CodePage.h"
#include "core/text/Escape.h"
#include "core/text/TextFile.h"

#include <QFileInfo>
#include <QSet>

#include <map>

namespace eyecatcher::cobol {
namespace {

constexpr int mostCopies = 10'000;

struct CopyStatement {
    Location where;
    QString name;
    QString library;
    std::vector<Replacement> replacements;
};

QString readTextName(TokenCursor& cursor)
{
    if (cursor.peek().kind == Token::Kind::Literal)
        return cursor.take().content();
    return cursor.expectWord("the name of a copybook").text;
}

std::optional<CopyStatement> readCopyStatement(TokenCursor& cursor)
{
    if (cursor.peek().is(u"EXEC") && cursor.peek(1).is(u"SQL") && cursor.peek(2).is(u"INCLUDE")) {
        cursor.skipPast(u"INCLUDE");
        CopyStatement include{cursor.peek().where, readTextName(cursor)};
        cursor.expect(u"END-EXEC");
        return include;
    }
    if (!cursor.accept(u"COPY"))
        return std::nullopt;
    CopyStatement copy{cursor.peek().where, readTextName(cursor)};
    if (cursor.acceptAny({u"OF", u"IN"}))
        copy.library = readTextName(cursor);
    cursor.accept(u"SUPPRESS");
    if (cursor.accept(u"REPLACING"))
        copy.replacements = readReplacements(cursor);
    cursor.expect(u".");
    return copy;
}

/// The same for every path to one file.
QString identityOf(const QString& file)
{
    const QString canonical = QFileInfo(file).canonicalFilePath();
    return canonical.isEmpty() ? file : canonical;
}

void translateHexLiterals(Tokens& tokens, const CodePage& page)
{
    const AsciiStorage storage(page);
    for (Token& token : tokens) {
        if (token.kind != Token::Kind::Literal || token.prefix() != u"X")
            continue;
        QByteArray bytes = QByteArray::fromHex(token.content().toLatin1());
        if (bytes.size() * 2 != token.content().size())
            continue;
        // X'FF' is HIGH-VALUE, not a character.
        for (char& byte : bytes)
            byte = byte == '\xFF' ? byte : storage.toStorage[uchar(byte)];
        token.text = "X'" + toHex(bytes) + u'\'';
    }
}

class Expansion {
public:
    Expansion(const CopybookOptions& options, Extent extent)
        : m_options(options), m_extent(extent), m_library(options)
    {
    }

    Source run(const QString& text, const QString& file)
    {
        m_source.files << file;
        m_open << identityOf(file);
        const Tokens tokens = expand(usersTokens(text, file));
        if (!m_missing.isEmpty())
            throw InputError(m_missing);
        m_source.tokens = applyReplaceStatements(tokens);
        return std::move(m_source);
    }

private:
    Tokens tokensOf(const QString& text, const QString& file)
    {
        const LogicalLines logical = logicalLines(text, file);
        m_source.options += logical.options;
        Tokens tokens;
        for (const LogicalLine& line : logical.lines) {
            const size_t first = tokens.size();
            tokenize(line, file, tokens);
            if (tokens.size() > mostTokens)
                throw tooManyTokens(tokens.back().where);
            if (m_extent == Extent::Declarations && tokens.size() > first + 1 &&
                tokens[first].is(u"PROCEDURE") && tokens[first + 1].is(u"DIVISION"))
                break;
        }
        return tokens;
    }

    /// The hex literals of a supplied copybook are numbers, so only the user's are translated.
    Tokens usersTokens(const QString& text, const QString& file)
    {
        Tokens tokens = tokensOf(text, file);
        if (m_options.asciiStorage)
            translateHexLiterals(tokens, m_options.ebcdic ? *m_options.ebcdic : CodePage::ebcdic037());
        return tokens;
    }

    Tokens expand(const Tokens& tokens)
    {
        Tokens result;
        TokenCursor cursor(tokens);
        bool inCommand = false;
        while (!cursor.atEnd()) {
            // COPY is also a word of some CICS commands.
            if (const std::optional<CopyStatement> copy =
                    inCommand ? std::nullopt : readCopyStatement(cursor)) {
                const size_t before = result.size();
                include(*copy, result);
                for (Token& copied : std::span(result).subspan(before))
                    copied.copiedAt = copy->where.line;
                // The copybook's own last period serves for the one after END-EXEC.
                if (result.size() > before && result.back().is(u"."))
                    cursor.accept(u".");
                continue;
            }
            const Token& token = result.emplace_back(cursor.take());
            inCommand = inCommand ? !token.is(u"END-EXEC") : token.is(u"EXEC") && cursor.peek().is(u"CICS");
        }
        return result;
    }

    void include(const CopyStatement& copy, Tokens& result)
    {
        if (++m_copies > mostCopies)
            throw InputError(
                copy.where,
                QStringLiteral("the source passes the limit of %1 COPY statements").arg(mostCopies));
        const std::optional<Library::Member> member =
            m_library.find(copy.name, copy.library, copy.where.file);
        if (!member) {
            if (!m_missingNames.contains(copy.name.toUpper())) {
                m_missing.append(
                    {copy.where, QStringLiteral("cannot find the copybook %1; add %1.cpy beside this "
                                                "file or to a copybook folder")
                                     .arg(printable(copy.name))});
            }
            m_missingNames.insert(copy.name.toUpper());
            return;
        }
        const QString identity = identityOf(member->file);
        refuseCycle(identity, copy.where);
        if (!m_read.contains(member->file)) {
            if (!member->text)
                m_source.files << member->file;
            m_read[member->file] =
                member->text ? tokensOf(*member->text, member->file)
                             : usersTokens(readTextFile(member->file, m_options.ebcdic).text, member->file);
        }
        const Tokens& tokens = m_read[member->file];
        m_copiedTokens += tokens.size();
        if (m_copiedTokens > mostTokens)
            throw tooManyTokens(copy.where);
        m_open << identity;
        appendReplaced(expand(tokens), copy.replacements, result);
        m_open.removeLast();
    }

    void refuseCycle(const QString& file, const Location& where) const
    {
        if (const qsizetype index = m_open.indexOf(file); index >= 0) {
            QStringList cycle;
            for (const QString& each : m_open.mid(index) + QStringList(file))
                cycle << QFileInfo(each).fileName();
            throw InputError(where, "this COPY makes a cycle: " + cycle.join(" copies "));
        }
        if (m_open.size() > deepestCopy)
            throw InputError(where,
                             QStringLiteral("COPY is nested deeper than the limit of %1").arg(deepestCopy));
    }

    const CopybookOptions& m_options;
    Extent m_extent;
    Library m_library;
    Source m_source;
    /// The files being expanded, outermost first.
    QStringList m_open;
    std::map<QString, Tokens> m_read;
    QList<Problem> m_missing;
    QSet<QString> m_missingNames;
    int m_copies = 0;
    size_t m_copiedTokens = 0;
};

} // namespace

Source readSource(const QString& text, const QString& file, const CopybookOptions& options, Extent extent)
{
    return Expansion(options, extent).run(text, file);
}

} // namespace eyecatcher::cobol
