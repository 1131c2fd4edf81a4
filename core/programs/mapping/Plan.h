#pragma once

#include "core/programs/mapping/Mapping.h"
#include "core/programs/mapping/Spot.h"

namespace eyecatcher {

class Workspace;

/// One of the fields that REDEFINES lays over the same bytes.
struct Alternative {
    Spot spot;
    /// The field that the others redefine.
    int base = 0;
};

/// A piece of a JSON document or of a page, and the fields behind it.
struct PlanNode {
    enum class Kind {
        Value,
        Object,
        /// `spot` is the table, and the only child is its element.
        Array,
        /// Its children, with no braces around them.
        Sequence,
        /// The alternatives of a REDEFINES, of which one is sent. Each is a Sequence, with its `spot`.
        Choice,
        /// A page's own text, in `key`.
        Literal,
    };

    Kind kind = Kind::Value;
    /// The member's name in UTF-8, and that as it is sent: `"name":`.
    QByteArray key;
    QByteArray label;
    Spot spot;
    /// The row, or for a page the "template" key.
    int line = 0;
    std::vector<PlanNode> children;

    std::shared_ptr<const RowCondition> when;
    bool required = false;
    bool asString = false;
    /// The default as it was written, and as the field holds it.
    QString fallbackText;
    std::optional<QByteArray> fallback;
    /// It or something in it has a default or is required.
    bool mindsAbsence = false;
    /// The alternatives that the field is in, outermost first.
    std::vector<Alternative> alternatives;
};

/// A row that is not JSON. The node is a Value, or an Array of them for a name that may be repeated.
struct Parameter {
    Part part = Part::Query;
    /// For a path: the index of the segment.
    int segment = 0;
    PlanNode node;
};

/// A mapping bound to its copybook. Immutable once made, and shared between threads.
struct Plan {
    Mapping mapping;
    LayoutPtr layout;
    const CodePage* page = nullptr;
    /// The record at its start, and by field the start of each alternative.
    QByteArray initial;
    QHash<int, QByteArray> initialAlternatives;
    /// The tables with OCCURS DEPENDING ON.
    std::vector<int> variableTables;
    /// Some field comes after such a table, and so moves with its count.
    bool fieldsMove = false;

    /// Of "path"; nothing for a `{name}`.
    std::vector<std::optional<QByteArray>> segments;
    std::vector<Parameter> parameters;
    std::optional<PlanNode> requestJson;

    std::vector<PlanNode> responseHeaders;
    /// JSON, or the page when there is a template.
    std::optional<PlanNode> responseBody;
    /// For each of the mapping's status rules; null for one that always applies.
    std::vector<std::shared_ptr<const RowCondition>> statusConditions;

    bool sendsPage() const { return !mapping.page.text.isEmpty(); }
    bool reads(Part part) const;

    /// Throws InputError with the line of each row that is wrong, or with the copybook's own problems.
    static Plan compile(Mapping mapping, const Workspace& workspace);
};

/// Whether a group, an elementary field or a table has anything for JSON to hold. FILLER has not.
bool holdsData(const Layout& layout, int field);

} // namespace eyecatcher
