#pragma once

#include "core/programs/mapping/Json.h"

namespace eyecatcher {

/// JSON to build or to change, with its members in order and its numbers exact.
struct JsonTree {
    using Kind = JsonValue::Kind;

    Kind kind = Kind::Null;
    QString text;
    std::vector<JsonTree> children;
    /// As a member of an object.
    QString key;

    static JsonTree of(const JsonValue& value);
    static JsonTree string(const QString& text) { return {Kind::String, text}; }
    static JsonTree number(const QString& digits) { return {Kind::Number, digits}; }
    static JsonTree boolean(bool value) { return {Kind::Boolean, value ? "true" : "false"}; }

    bool isNull() const { return kind == Kind::Null; }
    /// Null when there is no such member.
    const JsonTree* find(const QString& name) const;
    /// These make it an object or an array if it is none, and add the member or the element if need be.
    JsonTree& operator[](const QString& name);
    JsonTree& element(std::size_t index);
    /// These keep its key.
    void set(JsonTree value);
    void append(JsonTree value) { element(kind == Kind::Array ? children.size() : 0).set(std::move(value)); }

    /// With a line for each member and element.
    QString toText(int indent = 0) const;
};

} // namespace eyecatcher
