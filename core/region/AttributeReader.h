#pragma once

#include "core/region/CsdStatement.h"

#include <QHash>

#include <optional>

namespace eyecatcher {

/// The attributes of one definition by their full keywords. Whatever is wrong is added to `problems`, and the
/// default is returned, so that one reading reports every error. An empty value counts as not given.
class AttributeReader {
public:
    /// `alterations` are the ALTER statements that apply, in order. `keywords` are those of the type.
    AttributeReader(const CsdStatement& definition, const QList<CsdStatement>& alterations,
                    const QStringList& keywords, QList<Problem>& problems);

    bool has(const QString& keyword) const { return m_attributes.contains(keyword); }
    /// As written.
    QString text(const QString& keyword, qsizetype longest = 255);
    /// In upper case.
    QString name(const QString& keyword, qsizetype longest = 8);
    /// One of `choices`, which may be abbreviated; the first when not given.
    QString choice(const QString& keyword, const QStringList& choices);
    std::optional<int> number(const QString& keyword, int least, int most);
    /// Nothing for NO.
    std::optional<int> numberOrNo(const QString& keyword, int most);

    /// Reports at the value: "KEYWORD(value) " and then `cause`.
    void refuse(const QString& keyword, const QString& cause);
    /// Reports at the statement when the attribute is not given. `why` ends the sentence.
    void require(const QString& keyword, const QString& why = {});

private:
    void add(const CsdStatement& statement, const QStringList& keywords);

    const CsdStatement& m_definition;
    QList<Problem>& m_problems;
    QHash<QString, CsdAttribute> m_attributes;
    /// Keywords that were reported as misspelt, and so are not reported as missing too.
    QStringList m_misspelt;
};

} // namespace eyecatcher
