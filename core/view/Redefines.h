#pragma once

#include "core/layout/Occurrence.h"

#include <QJsonObject>
#include <QMap>

namespace eyecatcher {

/// The fields that share storage with `field`, the redefined one first; empty when there are none.
QList<int> alternativesOf(const Layout& layout, int field);

/// The field's name; for an unnamed alternative its place among them, as in "FILLER#2".
QString alternativeName(const Layout& layout, int field);

/// How to tell which of a set of alternatives is in use.
struct RedefinesChoice {
    /// The alternative when no case applies; empty means the redefined item.
    QString use;
    /// The discriminating field, by name or path; empty when there is no rule.
    QString field;
    /// A value or condition name of that field → the alternative.
    QMap<QString, QString> when;

    bool operator==(const RedefinesChoice&) const = default;
};

/// The user's choices, for any number of layouts, by the path of the redefined item:
///
///     {"ORDER.BODY": {"use": "BODY", "field": "KIND", "when": {"C": "CARD", "IS-LOAN": "LOAN"}}}
class RedefinesChoices {
public:
    /// Throws ValueError, naming the entry, when the JSON has another shape.
    static RedefinesChoices fromJson(const QJsonObject& json);
    QJsonObject toJson() const;

    /// `field` is any of the alternatives. An empty choice removes the entry.
    RedefinesChoice choiceFor(const Layout& layout, int field) const;
    void choose(const Layout& layout, int field, const RedefinesChoice& choice);

    /// Which of the alternatives of `field` is in use for these bytes; `field` itself when it has none.
    /// `subscripts` are those of the field, so that a rule inside a table reads the same element.
    int alternativeInUse(const RecordData& record, int field, const Subscripts& subscripts = {}) const;
    /// False when the occurrence, or a group around it, is an alternative that is not in use.
    bool isInUse(const RecordData& record, const Occurrence& occurrence) const;

    bool operator==(const RedefinesChoices&) const = default;

private:
    QMap<QString, RedefinesChoice> m_choices;
};

/// The field that a rule names, by name or by path. Throws ValueError when it is unknown or ambiguous.
int discriminatingField(const Layout& layout, const QString& reference);

} // namespace eyecatcher
