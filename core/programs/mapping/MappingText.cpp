#include "core/programs/mapping/Mapping.h"

#include "core/programs/mapping/Json.h"

namespace eyecatcher {
namespace {

void addMember(QStringList& members, const QString& key, const QString& value)
{
    members << '"' + key + "\": " + value;
}

void addUnlessEmpty(QStringList& members, const QString& key, const QString& text)
{
    if (!text.isEmpty())
        addMember(members, key, jsonString(text));
}

QStringList membersOf(const Binding& row)
{
    QStringList members;
    addMember(members, "field", jsonString(row.field));
    addMember(members, partName(row.part), row.part == Part::Method ? u"true"_s : jsonString(row.name));
    if (row.fallback)
        addMember(members, "default", jsonString(*row.fallback));
    if (row.required)
        addMember(members, "required", "true");
    if (row.asString)
        addMember(members, "asString", "true");
    addUnlessEmpty(members, "when", row.when);
    return members;
}

QStringList membersOf(const StatusRule& rule)
{
    QStringList members;
    addUnlessEmpty(members, "when", rule.when);
    addMember(members, "status", QString::number(rule.status));
    addUnlessEmpty(members, "message", rule.message);
    return members;
}

template <typename Row>
void addRows(QStringList& members, const QString& key, const QList<Row>& rows)
{
    QStringList lines;
    for (const Row& row : rows)
        lines << "        {" + membersOf(row).join(", ") + '}';
    if (!lines.isEmpty())
        addMember(members, key, "[\n" + lines.join(",\n") + "\n    ]");
}

} // namespace

QString Mapping::toText() const
{
    QStringList members;
    addMember(members, "format", QString::number(mappingFormat));
    addUnlessEmpty(members, "summary", summary);
    addMember(members, "copybook", jsonString(copybook.text));
    QStringList quoted;
    for (const QString& method : methods)
        quoted << jsonString(method);
    if (!quoted.isEmpty())
        addMember(members, "methods", '[' + quoted.join(", ") + ']');
    addUnlessEmpty(members, "path", path.text);
    if (ignoresUnknown)
        addMember(members, "ignoreUnknown", "true");
    addUnlessEmpty(members, "template", page.text);
    addRows(members, "request", request);
    addRows(members, "response", response);
    addRows(members, "status", statuses);
    return "{\n    " + members.join(",\n    ") + "\n}\n";
}

} // namespace eyecatcher
