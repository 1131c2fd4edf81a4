#include "core/design/csd/DeckSet.h"

#include "core/design/csd/AttributeForms.h"
#include "core/region/DefinitionFiles.h"
#include "core/region/Workspace.h"

#include <ranges>

namespace eyecatcher {
namespace {

/// Empty for the definition signature that an extract lists, which DEFINE does not take.
QString fullKeyword(const QString& type, const QString& written)
{
    static const QStringList signature{"DEFINETIME",  "CHANGETIME",  "CHANGEUSRID",
                                       "CHANGEAGENT", "CHANGEAGREL", "DEFINESOURCE"};
    if (u"GROUP"_s.startsWith(written))
        return u"GROUP"_s;
    if (signature.contains(written))
        return {};
    const QStringList known = attributeKeywords(type);
    return known.isEmpty() ? written
                           : expandKeyword(written, known + QStringList{"DESCRIPTION"}).value(0, written);
}

} // namespace

Attributes attributesOf(const CsdResource& resource)
{
    Attributes attributes;
    for (const CsdStatement& statement : QList{resource.definition} + resource.alterations) {
        for (const CsdAttribute& attribute : statement.attributes)
            attributes[fullKeyword(resource.definition.type, attribute.keyword)] = attribute.value;
    }
    attributes["GROUP"] = resource.group;
    attributes.removeIf([](Attributes::iterator each) { return each.key().isEmpty() || each->isEmpty(); });
    return attributes;
}

AttributeList inStatementOrder(const QString& type, Attributes attributes)
{
    QStringList keywords{"GROUP", "DESCRIPTION", "USAGE"};
    if (type == u"URIMAP")
        keywords << "SCHEME" << "HOST";
    for (const AttributeForm& form : attributeForms(type))
        keywords << form.keyword;
    keywords << attributes.keys();
    AttributeList ordered;
    for (const QString& keyword : std::as_const(keywords)) {
        if (const QString value = attributes.take(keyword); !value.isEmpty())
            ordered.append({keyword, value});
    }
    return ordered;
}

const CsdAttribute* attributeOf(const CsdStatement& statement, const QString& keyword)
{
    const auto found = std::ranges::find_if(statement.attributes, [&](const CsdAttribute& attribute) {
        return attribute.hasValue && fullKeyword(statement.type, attribute.keyword) == keyword;
    });
    return found == statement.attributes.end() ? nullptr : &*found;
}

DeckSet::DeckSet(const Workspace& workspace) : m_folder(workspace.folder())
{
    for (const QString& file : listWorkspace(m_folder).definitions) {
        const QString path = workspace.pathOf(file);
        const QByteArray bytes = readFile(path, largestTextFile);
        const TextFile text = decodeTextFile(bytes, path, workspace.settings().codePage);
        m_files.append({path, bytes, text.text, text});
    }
    check();
}

QList<CsdDeck> DeckSet::decks() const
{
    QList<CsdDeck> parsed;
    for (const File& file : m_files)
        parsed << (file.now.text.isEmpty() ? CsdDeck() : parseDefinitionFile(file.now.text, file.path));
    return parsed;
}

QList<CsdResource> DeckSet::resources() const
{
    return resourcesFrom(decks());
}

std::optional<CsdResource> DeckSet::find(const QString& type, const QString& name) const
{
    for (const CsdResource& resource : resources()) {
        if (resource.definition.type == type && resource.definition.name == name)
            return resource;
    }
    return {};
}

void DeckSet::check() const
{
    definitionsFrom(decks());
}

void DeckSet::rewrite(const Rewrite& change)
{
    for (File& file : m_files) {
        const QList<CsdStatement> statements = parseDefinitionFile(file.now.text, file.path).statements;
        for (const CsdStatement& statement : std::views::reverse(statements))
            file.now.text = change(statement, file.now.text);
    }
}

void DeckSet::redirect(const QString& type, const QString& keyword, const QString& from, const QString& to)
{
    rewrite([&](const CsdStatement& statement, const QString& text) {
        const CsdAttribute* attribute = statement.type == type ? attributeOf(statement, keyword) : nullptr;
        return attribute && attribute->value.toUpper() == from
                   ? withValue(text, statement.where.file, *attribute, to)
                   : text;
    });
}

void DeckSet::rename(const QString& type, const QString& from, const QString& to)
{
    rewrite([&](const CsdStatement& statement, const QString& text) {
        return statement.type == type && statement.name == from
                   ? withValue(text, statement.where.file, statement.subject, to)
                   : text;
    });
    redirect(type, "AS", from, to);
}

void DeckSet::define(const QString& type, const QString& name, const Attributes& attributes)
{
    const QList<CsdDeck> parsed = decks();
    qsizetype chosen = -1;
    for (qsizetype index = 0; index < m_files.size(); ++index) {
        const QList<CsdStatement>& statements = parsed[index].statements;
        const bool hasItsLike = std::ranges::any_of(statements, [&](const CsdStatement& each) {
            return each.type == type && each.verb == u"DEFINE";
        });
        const bool isPlainDeck = m_files[index].path.endsWith(u".csd", Qt::CaseInsensitive);
        if (!isBundlePart(m_files[index].path) && (hasItsLike || (chosen < 0 && isPlainDeck)))
            chosen = index;
    }
    File& file = chosen < 0 ? m_files.emplace_back(File{m_folder + "/definitions.csd"}) : m_files[chosen];
    file.now.text = withNewStatement(file.now.text, file.path,
                                     defineStatement(type, name, inStatementOrder(type, attributes)));
}

QList<FileChange> DeckSet::changes() const
{
    QList<FileChange> changed;
    for (const File& file : m_files) {
        if (file.now.text.isEmpty() && isBundlePart(file.path))
            changed.append({file.path, file.bytes, {}});
        else if (file.now.text != file.original)
            changed.append({file.path, file.bytes, file.now.toBytes()});
    }
    return changed;
}

} // namespace eyecatcher
