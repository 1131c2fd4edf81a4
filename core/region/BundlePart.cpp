#include "core/region/CsdStatement.h"
#include "core/text/Escape.h"
#include "core/text/TextFile.h"

#include <QRegularExpression>
#include <QXmlStreamReader>

namespace eyecatcher {
namespace {

/// The XML reader gives no place for an attribute, so it is looked up in the text.
CsdAttribute bundleAttribute(const QXmlStreamAttribute& xml, const QString& text, const QString& file)
{
    const QString name = xml.name().toString();
    const QRegularExpressionMatch found =
        QRegularExpression("\\s(" + QRegularExpression::escape(name) + ")\\s*=\\s*[\"']").match(text);
    return {.keyword = name.toUpper(),
            .value = xml.value().trimmed().toString(),
            .hasValue = true,
            .where = locate(text, found.capturedStart(1), file),
            .valueWhere = locate(text, found.capturedEnd(), file)};
}

} // namespace

CsdDeck parseBundlePart(const QString& text, const QString& file)
{
    const QString prefix = u"cicsdefinition"_s;
    QXmlStreamReader xml(text.trimmed().startsWith(u'<') ? text : QString());
    xml.readNextStartElement();
    const QString element = xml.name().toString();
    const QXmlStreamAttributes attributes = xml.attributes();
    while (!xml.atEnd())
        xml.readNext();
    if (xml.hasError()) {
        const Location where{file, int(xml.lineNumber()), int(xml.columnNumber())};
        return {.problems = {{where, "a bundle part is XML, and this is not: " + xml.errorString()}}};
    }

    CsdStatement statement{.verb = u"DEFINE"_s,
                           .type = element.mid(prefix.size()).toUpper(),
                           .where = locate(text, text.indexOf(element), file)};
    for (const QXmlStreamAttribute& each : attributes) {
        if (each.qualifiedName() == u"name")
            statement.subject = bundleAttribute(each, text, file);
        else if (each.prefix().isEmpty())
            statement.attributes << bundleAttribute(each, text, file);
    }
    statement.name = statement.subject.value.toUpper();
    if (!element.startsWith(prefix, Qt::CaseInsensitive) || statement.name.isEmpty()) {
        return {.problems = {{statement.where, "found <" + printable(element) +
                                                   ">, and an element such as "
                                                   "<cicsdefinitionurimap name=\"NAME\"> is needed"}}};
    }
    return {.statements = {statement}};
}

} // namespace eyecatcher
