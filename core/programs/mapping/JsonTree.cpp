#include "core/programs/mapping/JsonTree.h"

#include "core/text/Literals.h"

#include <QStringList>

#include <algorithm>

namespace eyecatcher {

JsonTree JsonTree::of(const JsonValue& value)
{
    JsonTree tree{value.kind, value.toString(), {}, QString::fromUtf8(value.key)};
    for (const JsonValue& child : value)
        tree.children.push_back(of(child));
    return tree;
}

const JsonTree* JsonTree::find(const QString& name) const
{
    const auto found = std::ranges::find(children, name, &JsonTree::key);
    return kind == Kind::Object && found != children.end() ? &*found : nullptr;
}

JsonTree& JsonTree::operator[](const QString& name)
{
    if (kind != Kind::Object)
        set({Kind::Object});
    const auto found = std::ranges::find(children, name, &JsonTree::key);
    return found != children.end() ? *found : children.emplace_back(JsonTree{.key = name});
}

JsonTree& JsonTree::element(std::size_t index)
{
    if (kind != Kind::Array)
        set({Kind::Array});
    children.resize(std::max(children.size(), index + 1));
    return children[index];
}

void JsonTree::set(JsonTree value)
{
    value.key = key;
    *this = std::move(value);
}

QString JsonTree::toText(int indent) const
{
    if (kind != Kind::Object && kind != Kind::Array)
        return kind == Kind::String ? jsonString(text) : isNull() ? u"null"_s : text;
    const QString brackets = kind == Kind::Object ? u"{}"_s : u"[]"_s;
    QStringList lines;
    for (const JsonTree& child : children) {
        const QString label = kind == Kind::Object ? jsonString(child.key) + ": " : QString();
        lines << QString(indent + 2, u' ') + label + child.toText(indent + 2);
    }
    return lines.isEmpty()
               ? brackets
               : brackets[0] + ('\n' + lines.join(",\n") + '\n') + QString(indent, u' ') + brackets[1];
}

} // namespace eyecatcher
