#include "core/region/AttributeReader.h"

#include "core/text/Escape.h"
#include "core/text/Spelling.h"

#include <algorithm>

namespace eyecatcher {
namespace {

/// The definition signature, which an extract lists and which has no effect.
const QStringList signatureKeywords{"DEFINETIME",  "CHANGETIME",  "CHANGEUSRID",
                                    "CHANGEAGENT", "CHANGEAGREL", "DEFINESOURCE"};

} // namespace

AttributeReader::AttributeReader(const CsdStatement& definition, const QList<CsdStatement>& alterations,
                                 const QStringList& keywords, QList<Problem>& problems)
    : m_definition(definition), m_problems(problems)
{
    const QStringList all = keywords + QStringList{"GROUP", "DESCRIPTION"};
    add(definition, all);
    for (const CsdStatement& alteration : alterations)
        add(alteration, all);
    m_attributes.insert(definition.type, definition.subject);
}

void AttributeReader::add(const CsdStatement& statement, const QStringList& keywords)
{
    QStringList seen;
    for (const CsdAttribute& attribute : statement.attributes) {
        if (signatureKeywords.contains(attribute.keyword) || &attribute == statement.find(u"GROUP", 1))
            continue;
        const QStringList meant = expandKeyword(attribute.keyword, keywords);
        const QString word = attribute.keyword.isEmpty() ? u"a value alone"_s : printable(attribute.keyword);
        QString cause;
        if (meant.isEmpty())
            cause = " is not an attribute of " + statement.type + '.' + suggestion(word, keywords);
        else if (meant.size() > 1)
            cause = " could be " + meant.join(u" or ") + "; write more of it";
        else if (!attribute.hasValue)
            cause = " needs a value in parentheses";
        else if (seen.contains(meant.first()) || meant.first() == u"GROUP")
            cause = " is given twice; remove one, or start a new DEFINE";

        if (!cause.isEmpty()) {
            m_problems << Problem{attribute.where, word + cause};
            m_misspelt << meant << nearestName(word, keywords);
            continue;
        }
        seen << meant.first();
        if (attribute.value.isEmpty())
            m_attributes.remove(meant.first());
        else
            m_attributes.insert(meant.first(), attribute);
    }
}

QString AttributeReader::text(const QString& keyword, qsizetype longest)
{
    QString value = m_attributes.value(keyword).value;
    if (value.size() > longest)
        refuse(keyword, u"has %1 characters, and the most is %2"_s.arg(value.size()).arg(longest));
    else if (std::ranges::any_of(value, [](QChar c) { return c.category() == QChar::Other_Control; }))
        refuse(keyword, "holds a control character; remove it");
    return value;
}

QString AttributeReader::name(const QString& keyword, qsizetype longest)
{
    const QString value = text(keyword, longest);
    if (value.size() <= longest && value.contains(u' '))
        refuse(keyword, "holds a blank, which a name may not");
    return value.toUpper();
}

QString AttributeReader::choice(const QString& keyword, const QStringList& choices)
{
    const QString value = m_attributes.value(keyword).value.toUpper();
    const QStringList meant = expandKeyword(value, choices);
    if (meant.size() == 1)
        return meant.first();
    if (has(keyword))
        refuse(keyword, "must be one of " + choices.join(u", ") + '.' + suggestion(value, choices));
    return choices.first();
}

std::optional<int> AttributeReader::number(const QString& keyword, int least, int most)
{
    bool isNumber = false;
    const int value = m_attributes.value(keyword).value.toInt(&isNumber);
    if (isNumber && value >= least && value <= most)
        return value;
    if (has(keyword))
        refuse(keyword, u"must be a number from %1 to %2"_s.arg(least).arg(most));
    return {};
}

std::optional<int> AttributeReader::numberOrNo(const QString& keyword, int most)
{
    if (u"NO"_s.startsWith(m_attributes.value(keyword).value, Qt::CaseInsensitive))
        return {};
    return number(keyword, 0, most);
}

void AttributeReader::refuse(const QString& keyword, const QString& cause)
{
    const CsdAttribute attribute = m_attributes.value(keyword);
    m_problems << Problem{attribute.valueWhere,
                          keyword + '(' + printable(attribute.value, 40) + ") " + cause};
}

void AttributeReader::require(const QString& keyword, const QString& why)
{
    if (!has(keyword) && !m_misspelt.contains(keyword)) {
        m_problems << Problem{m_definition.where, m_definition.type + ' ' + printable(m_definition.name) +
                                                      " needs " + keyword + why};
    }
}

} // namespace eyecatcher
