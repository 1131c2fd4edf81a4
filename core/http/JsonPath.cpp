#include "core/http/JsonPath.h"

#include "core/text/Escape.h"
#include "core/text/InputError.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QRegularExpression>

#include <rapidjson/reader.h>
#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

namespace eyecatcher {
namespace {

QString writtenStep(const JsonPath::value_type& step)
{
    const QString* name = std::get_if<QString>(&step);
    return name ? jsonPathStep(*name) : u"[%1]"_s.arg(std::get<int>(step));
}

/// Follows a path as the text goes by, and keeps the last value that lay on it.
// NOLINTBEGIN(readability-identifier-naming): RapidJSON chooses these names.
class JsonPathWalker : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, JsonPathWalker> {
public:
    explicit JsonPathWalker(const JsonPath& path) : m_path(path), m_writer(m_written) {}

    bool Null() { return literal("null", "null"); }
    bool Bool(bool value) { return literal("true or false", value ? "true" : "false"); }
    bool RawNumber(const char* text, unsigned length, bool) { return literal("a number", {text, length}); }
    bool String(const char* text, unsigned length, bool)
    {
        arrive("a string", {text, length});
        return !isWriting() || m_writer.String(text, length);
    }
    bool Key(const char* text, unsigned length, bool)
    {
        m_open.last().key = QString::fromUtf8(text, length);
        return !isWriting() || m_writer.Key(text, length);
    }
    bool StartObject()
    {
        m_open.append(Level{.isOnPath = arrive(anObject, {})});
        return !isWriting() || m_writer.StartObject();
    }
    bool StartArray()
    {
        m_open.append(Level{.isOnPath = arrive(anArray, {}), .index = 0});
        return !isWriting() || m_writer.StartArray();
    }
    bool EndObject(unsigned) { return close(!isWriting() || m_writer.EndObject()); }
    bool EndArray(unsigned) { return close(!isWriting() || m_writer.EndArray()); }

    JsonFind found() const
    {
        const bool isArray = m_kind == anArray;
        const QString contents = isArray ? u"an array of %1"_s.arg(m_names.size())
                                 : m_names.isEmpty()
                                     ? QString::fromLatin1(m_kind)
                                     : "an object with " + printable(m_names.join(u", "), 200);
        if (m_reached == m_path.size() && (isArray || m_kind == anObject))
            return {JsonFind::Kind::Container, QString::fromUtf8(m_written.GetString()), "it is " + contents};
        if (m_reached == m_path.size())
            return {JsonFind::Kind::Single, m_text};
        if (isArray && m_path.sliced(m_reached) == JsonPath{u"length"_s})
            return {JsonFind::Kind::Single, QString::number(m_names.size())};
        QString place = u"$"_s;
        for (const auto& step : m_path.first(m_reached))
            place += writtenStep(step);
        return {.description = "it is missing: " + place + " is " + contents};
    }

private:
    static constexpr QByteArrayView anObject = "an object";
    static constexpr QByteArrayView anArray = "an array";

    struct Level {
        bool isOnPath = false;
        /// Of the next element; -1 in an object.
        int index = -1;
        QString key;
    };

    bool isWriting() const { return m_open.size() > m_path.size() && m_open[m_path.size()].isOnPath; }

    bool isNextStep(const Level& parent) const
    {
        if (!parent.isOnPath || m_open.size() > m_path.size())
            return false;
        const auto& step = m_path[m_open.size() - 1];
        if (const QString* name = std::get_if<QString>(&step))
            return parent.index < 0 && *name == parent.key;
        return std::get<int>(step) == parent.index;
    }

    /// A value begins. True when it lies on the path.
    bool arrive(QByteArrayView kind, QByteArrayView text)
    {
        if (!m_open.isEmpty()) {
            Level& parent = m_open.last();
            const bool isOnPath = isNextStep(parent);
            parent.index += parent.index >= 0 ? 1 : 0;
            if (parent.isOnPath && m_reached == m_open.size() - 1)
                m_names << parent.key;
            if (!isOnPath)
                return false;
        }
        m_reached = m_open.size();
        m_kind = kind;
        m_text = QString::fromUtf8(text);
        m_names.clear();
        m_written.Clear();
        m_writer.Reset(m_written);
        return true;
    }

    bool literal(QByteArrayView kind, QByteArrayView text)
    {
        arrive(kind, text);
        return !isWriting() || m_writer.RawValue(text.data(), text.size(), rapidjson::kNumberType);
    }

    bool close(bool written)
    {
        m_open.removeLast();
        return written;
    }

    const JsonPath& m_path;
    QList<Level> m_open;
    /// How many steps lead to the value that is kept.
    qsizetype m_reached = 0;
    QByteArrayView m_kind;
    QString m_text;
    /// Of its members; an empty one for each element.
    QStringList m_names;
    rapidjson::StringBuffer m_written;
    rapidjson::Writer<rapidjson::StringBuffer> m_writer;
};
// NOLINTEND(readability-identifier-naming)

/// Gives `take` each step as it is written, and its name or index: nothing for `[]` or `[*]`. False when the
/// text is no path, or `take` refuses a step.
bool readPathSteps(const QString& text,
                   const std::function<bool(QStringView, const std::optional<JsonPath::value_type>&)>& take)
{
    static const QRegularExpression step(
        R"re(\G(?:\.([^\s.\[\]"]+)|\.?\[(?:(\d{1,9})|("(?:[^"\\]|\\.)*+")|'([^'\\]*+)'|(\*?))\]))re");
    static const QRegularExpression root(R"(^\$(?=[.\[]|$))");
    const QString path = text.contains(root) ? text.sliced(1) : text.startsWith(u'[') ? text : '.' + text;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : step.globalMatch(path)) {
        const QJsonValue quoted =
            QJsonDocument::fromJson('[' + match.captured(3).toUtf8() + ']').array().at(0);
        std::optional<JsonPath::value_type> named;
        if (match.hasCaptured(2))
            named = match.captured(2).toInt();
        else if (!match.hasCaptured(5))
            named = quoted.toString(match.captured(match.lastCapturedIndex()));
        if ((match.hasCaptured(3) && !quoted.isString()) || !take(match.capturedView(), named))
            return false;
        done = match.capturedEnd();
    }
    return done == path.size();
}

} // namespace

JsonPath parseJsonPath(const QString& text)
{
    JsonPath steps;
    const auto take = [&steps](QStringView, const std::optional<JsonPath::value_type>& step) {
        if (step)
            steps << *step;
        return step.has_value();
    };
    if (!readPathSteps(text, take))
        throw ValueError(u'"' + printable(text) + R"(" is not a JSON path such as a.b[0] or $["a b"])");
    return steps;
}

QStringList parseJsonPathPattern(const QString& text)
{
    QStringList steps;
    const auto take = [&steps](QStringView written, const std::optional<JsonPath::value_type>& step) {
        const bool isAny = written == u".*";
        steps << (!step ? u"[]"_s : isAny ? written.toString() : writtenStep(*step));
        // A part of a name cannot be left open.
        return isAny || written.endsWith(u']') || !written.contains(u'*');
    };
    if (!readPathSteps(text, take))
        throw ValueError(u'"' + printable(text) +
                         R"(" is not a JSON path such as a.b, items[].id or *.time)");
    return steps;
}

QString jsonPathStep(const QString& name)
{
    static const QRegularExpression plain(R"(\A[\w-]+\z)");
    if (name.contains(plain))
        return '.' + name;
    return QString::fromUtf8(QJsonDocument(QJsonArray{name}).toJson(QJsonDocument::Compact));
}

JsonFind findInJson(const QString& body, const JsonPath& path)
{
    constexpr unsigned flags = rapidjson::kParseIterativeFlag | rapidjson::kParseNumbersAsStringsFlag;
    const QByteArray utf8 = body.sliced(body.startsWith(QChar::ByteOrderMark) ? 1 : 0).toUtf8();
    rapidjson::StringStream stream(utf8.constData());
    JsonPathWalker walker(path);
    if (utf8.contains('\0') || rapidjson::Reader().Parse<flags>(stream, walker).IsError())
        throw ValueError("the body is not JSON: \"" + printable(body, 200) + u'"');
    return walker.found();
}

} // namespace eyecatcher
