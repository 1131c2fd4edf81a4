#include "core/region/sources/SourceFile.h"

#include "core/layout/source/AsWritten.h"
#include "core/region/CsdCards.h"
#include "core/text/TextFile.h"

#include <QDir>
#include <QRegularExpression>

namespace eyecatcher {
namespace {

/// A larger file with no telling name is taken for data.
constexpr qint64 largestSniffed = 4LL * 1024 * 1024;

Naming namingOfExtension(const QString& extension)
{
    static const QHash<QString, Naming> table = [] {
        const QList<std::pair<Naming, QString>> rows{
            {Naming::Program, "cbl cob cobol ccp sqb pco"},
            {Naming::Copybook, "cpy copy cpb cpybk"},
            {Naming::Deck, "csd rdo urimap tcpipservice"},
            {Naming::Schema, "sql ddl"},
            {Naming::Foreign,
             "a aar adoc asm awk bak bat bin bmp bms c class cmd cpp cs css csv dat db dll doc docx drawio "
             "ear "
             "ectrace exe exec gif go gradle groovy gz h har hlasm hpp htm html http ico jar java jpeg jpg "
             "js json "
             "jsp jsx kt list listing lock log lst mac map md mp4 o old orig out pdf pem pl1 pli png pptx "
             "properties ps ps1 py rb rej rest rex rexx rs rst sar scss sh so sqlite svg swp tar tgz tmp "
             "toml ts "
             "tsx ttf war woff woff2 wsbind wsdl xls xlsx xml xsd yaml yml zip"}};
        QHash<QString, Naming> all;
        for (const auto& [naming, extensions] : rows) {
            for (const QString& each : extensions.split(u' '))
                all.insert(each, naming);
        }
        return all;
    }();
    return table.value(extension.toLower(), Naming::Open);
}

/// The naming, and the length of the name before its extension.
std::pair<Naming, qsizetype> readName(const QString& name)
{
    const qsizetype dot = name.lastIndexOf(u'.');
    if (name.startsWith(u'.') || name.endsWith(u'~'))
        return {Naming::Foreign, name.size()};
    if (dot < 0)
        return {Naming::Open, name.size()};
    const Naming last = namingOfExtension(name.sliced(dot + 1));
    const qsizetype before = name.lastIndexOf(u'.', dot - 1);
    if (last != Naming::Open || before < 0)
        return {last, dot};
    // ORDER.cbl.txt has been through a mail or a browser, and ORDER.cbl.x7Qp2 is half of a save.
    const Naming inner = namingOfExtension(name.sliced(before + 1, dot - before - 1));
    if (inner == Naming::Open)
        return {last, dot};
    return {name.endsWith(u".txt", Qt::CaseInsensitive) ? inner : Naming::Foreign, before};
}

/// Matches at the start of a line of COBOL that is no comment, in fixed or free format.
QRegularExpression cobolLine(const char* pattern)
{
    return QRegularExpression(
        uR"((?im)^(?:[^\n*]{6}[ \tD])?[ \t]*+(?:%1))"_s.arg(QString::fromLatin1(pattern)));
}

bool looksLikeCopybook(const QString& text)
{
    // PL/I has levels and pictures too, but quotes its pictures and ends its lines with commas.
    static const QRegularExpression line = cobolLine(
        R"((?:\d\d?[ \t]++(?:[\w:()-]++\s++)?)?PIC(?:TURE)?[ \t]++(?:IS[ \t]++)?[SXA9NGZ$+*-][^\s']*+(?:\s|$))"
        R"(|\d\d?[ \t]++[\w:()-]++[ \t]++(?:REDEFINES|OCCURS|USAGE|VALUES?|POINTER|COMP-[12])\b[^\n;]*+(?<!,)$)"
        R"(|(?:EXEC[ \t][^\n]{0,200}?|\)[ \t]*+)?END-EXEC\b|END-(?:IF|PERFORM|EVALUATE)\b)"
        R"(|MOVE[ \t]++\S++[ \t]++TO[ \t]++[\w:]++-|(?:PERFORM|COPY)[ \t]++[\w-]++\.)");
    return text.contains(line);
}

} // namespace

Naming namingOf(const QString& fileName)
{
    return readName(fileName).first;
}

bool definesResources(const QString& text)
{
    static const QRegularExpression command(
        R"((?im)^[ \t]*+(?:CEDA[ \t]++)?(?:DEF(?:I|IN|INE)?|USERDEFINE|ALTER)\s++)"
        R"((?!CL(?:USTER)?\b|AIX\b|ALTERNATEINDEX\b|PATH\b)\w++\s*+\()");
    static const QRegularExpression group(R"((?i)\bG(?:R|RO|ROU|ROUP)?\s*+\()");
    return text.contains(command) && text.contains(group);
}

bool definesDataSets(const QString& text)
{
    static const QRegularExpression command(
        R"((?im)^[ \t]*+DEF(?:INE)?[\s\d+-]++(?:CL(?:USTER)?|AIX|ALTERNATEINDEX|PATH)[\s\d+-]*+\()");
    return text.contains(command);
}

SourceFile::SourceFile(const QString& root, const QString& relative, const CodePage* ebcdic)
    : m_relative(relative),
      m_path(relative.startsWith(u"../") ? QDir::cleanPath(root + u'/' + relative) : root + u'/' + relative),
      m_usualList(usualListOf(relative)),
      m_ebcdic(ebcdic)
{
    const QString name = fileName().toString();
    const auto [naming, length] = readName(name);
    m_naming = naming;
    m_member = name.first(length).toUpper();
}

QString SourceFile::load(qint64 limit) const
{
    if (m_text)
        return m_text->text;
    QByteArray bytes;
    try {
        bytes = readFile(m_path, limit);
        m_text = {decodeTextFile(bytes, m_path, m_ebcdic).text};
        return m_text->text;
    } catch (const InputError& error) {
        m_text = {{}, error.problems().first()};
        return QString::fromLatin1(bytes);
    }
}

SourceFile::Text SourceFile::read() const
{
    const std::scoped_lock lock(m_mutex);
    load(largestTextFile);
    return *m_text;
}

SourceFile::Content SourceFile::content() const
{
    static const QRegularExpression heading =
        cobolLine(R"((?:ID(?:ENTIFICATION)?[ \t]++DIVISION[ \t]*+\.[ \t]*+)?PROGRAM-ID\b)");
    static const QRegularExpression procedure = cobolLine(R"(PROCEDURE[ \t]++DIVISION\b)");
    static const QRegularExpression table(
        R"((?im)^[ \t]*+(?:CREATE\s++(?:UNIQUE\s++)?(?:TABLE|INDEX|VIEW|SEQUENCE)|ALTER\s++TABLE|INSERT\s++INTO)\s)");

    const std::scoped_lock lock(m_mutex);
    if (m_content)
        return *m_content;
    const bool wasRead = m_text.has_value();
    const QString text = load(m_naming == Naming::Open ? largestSniffed : largestTextFile);
    Content content;
    if (m_naming == Naming::Program) {
        content.program =
            text.contains(heading) || text.contains(procedure) || (text.isEmpty() && m_text->problem);
        content.copybook = !content.program;
    } else {
        // A job may hold a program to compile.
        const bool isJob = hasJobControl(text);
        content.program = !isJob && text.contains(heading) && text.contains(u"DIVISION", Qt::CaseInsensitive);
        content.copybook = !isJob && !content.program && looksLikeCopybook(text);
        if (!content.program && !content.copybook) {
            content.deck = definesResources(text) || definesDataSets(text);
            content.schema = text.contains(table);
        }
    }
    if (!wasRead && !content.program && !content.deck && !content.schema)
        m_text.reset();
    m_content = content;
    return content;
}

bool SourceFile::isProgram() const
{
    return (m_naming == Naming::Program || m_naming == Naming::Open) && content().program;
}

bool SourceFile::isCopybook() const
{
    return m_naming == Naming::Copybook ||
           ((m_naming == Naming::Program || m_naming == Naming::Open) && content().copybook);
}

bool SourceFile::isDeck() const
{
    return m_naming == Naming::Deck || (m_naming == Naming::Open && content().deck);
}

bool SourceFile::isSchema() const
{
    return m_naming == Naming::Schema || (m_naming == Naming::Open && content().schema);
}

bool SourceFile::isKnown() const
{
    const std::scoped_lock lock(m_mutex);
    return (m_naming != Naming::Program && m_naming != Naming::Open) || m_content.has_value();
}

QString SourceFile::programId() const
{
    const std::scoped_lock lock(m_mutex);
    if (m_programId)
        return *m_programId;
    // Scanning is the slow part, so it ends some lines after the paragraph.
    constexpr qsizetype reach = 2000;
    static const QRegularExpression heading = cobolLine(R"([^\n*]{0,40}?PROGRAM-ID\b)");
    const QString text = load(largestTextFile);
    const qsizetype end = text.indexOf(u'\n', heading.match(text).capturedEnd() + reach);
    m_programId.emplace();
    try {
        const cobol::Tokens tokens = cobol::writtenTokens(QStringView(text).left(end), m_path);
        cobol::TokenCursor cursor(tokens);
        while (!cursor.atEnd() && !cursor.accept(u"PROGRAM-ID"))
            cursor.take();
        cursor.accept(u".");
        if (!cursor.atEnd()) {
            const cobol::Token& name = cursor.peek();
            m_programId =
                (name.kind == cobol::Token::Kind::Literal ? name.content() : name.text).trimmed().toUpper();
        }
    } catch (const InputError&) {
        // Running the program reports this.
        m_programId.emplace();
    }
    return *m_programId;
}

} // namespace eyecatcher
