#pragma once

#include "core/programs/mapping/JsonTree.h"
#include "core/programs/mapping/Plan.h"

namespace eyecatcher {

/// A JSON body seen field by field. Members that the mapping does not know are kept as they are.
class RequestForm {
public:
    struct Row {
        /// The index of the row that it is in, or -1.
        int parent = -1;
        /// "name" or "[0]", and "order.lines[0].name".
        QString label;
        QString path;
        /// Null for an object or an array.
        const Field* field = nullptr;
        QString value;
        /// Why the value does not fit.
        QString problem;
        bool required = false;
        /// The body has it.
        bool given = false;
        /// A member's name, or else an element's index.
        std::optional<QString> key;
        int index = 0;
    };

    /// The plan reads JSON, and outlives the form. Throws ValueError when the body is not JSON.
    RequestForm(const Plan& plan, const QString& body);

    /// In order. An array has its elements, and one more while there is room.
    const std::vector<Row>& rows() const { return m_rows; }
    /// The body with one value changed. An empty value leaves the field out.
    QString bodyWith(int row, const QString& value) const;

private:
    void addRows(const PlanNode& node, const JsonTree* given, Row row);
    void change(JsonTree& tree, QList<int> way, JsonTree value) const;

    const Plan& m_plan;
    JsonTree m_body;
    std::vector<Row> m_rows;
};

} // namespace eyecatcher
