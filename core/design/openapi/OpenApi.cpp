#include "core/design/openapi/OpenApi.h"

#include "core/design/flow/MappedRoutes.h"
#include "core/design/openapi/Schema.h"
#include "core/http/Response.h"
#include "core/programs/mapping/MappingProgram.h"

#include <QDir>

namespace eyecatcher {
namespace {

void setString(JsonTree& tree, const QString& text)
{
    tree.set(JsonTree::string(text));
}

QString documentedPath(const Plan& plan, const UriMap& map)
{
    return plan.segments.empty() ? map.path.section(u'?', 0, 0).replace(u'*', "{rest}")
                                 : plan.mapping.path.text;
}

void addParameter(JsonTree& operation, const QString& name, const QString& place, bool required,
                  JsonTree schema)
{
    const auto isSame = [&](const JsonTree& other) {
        return other.find("name")->text == name && other.find("in")->text == place;
    };
    if (std::ranges::any_of(operation["parameters"].children, isSame))
        return;
    JsonTree parameter;
    setString(parameter["name"], name);
    setString(parameter["in"], place);
    parameter["required"].set(JsonTree::boolean(required));
    parameter["schema"].set(std::move(schema));
    operation["parameters"].append(std::move(parameter));
}

JsonTree stringSchema()
{
    JsonTree schema;
    setString(schema["type"], "string");
    return schema;
}

void describeParameters(JsonTree& operation, const Plan& plan, const UriMap& map)
{
    for (const auto& [part, segment, node] : plan.parameters) {
        if (part == Part::Path || part == Part::Query || part == Part::Header) {
            addParameter(operation, QString::fromUtf8(node.key), partName(part),
                         part == Part::Path || isAlwaysRequired(node), schemaOf(plan, node, Side::Request));
        }
    }
    for (const QString& piece : documentedPath(plan, map).split(u'{').mid(1))
        addParameter(operation, piece.section(u'}', 0, 0), "path", true, stringSchema());
    // A URIMAP with a query takes only requests that have it.
    for (const QString& pair : map.path.section(u'?', 1).split(u'&', Qt::SkipEmptyParts)) {
        JsonTree schema = stringSchema();
        schema["enum"].append(JsonTree::string(pair.section(u'=', 1)));
        addParameter(operation, pair.section(u'=', 0, 0), "query", true, schema);
    }
}

void describeRequestBody(JsonTree& operation, const Plan& plan)
{
    PlanNode form{.kind = PlanNode::Kind::Object};
    for (const Parameter& parameter : plan.parameters) {
        if (parameter.part == Part::Form)
            form.children.push_back(parameter.node);
    }
    const auto describe = [&](const PlanNode& node, const QString& type) -> JsonTree& {
        JsonTree& body = operation["requestBody"];
        if (isAlwaysRequired(node))
            body["required"].set(JsonTree::boolean(true));
        JsonTree& schema = body["content"][type]["schema"];
        schema.set(schemaOf(plan, node, Side::Request));
        return schema;
    };
    if (plan.requestJson)
        describe(*plan.requestJson, "application/json");
    if (!form.children.empty())
        describe(form, "application/x-www-form-urlencoded")["additionalProperties"].set(
            JsonTree::boolean(true));
}

JsonTree messageSchema(int status)
{
    JsonTree schema;
    setString(schema["type"], "object");
    schema["properties"][status < 400 ? "message" : "error"].set(stringSchema());
    if (status >= 400)
        schema["properties"]["field"].set(stringSchema());
    return schema;
}

/// Several rules may give one status, each with its own reason and body.
void addResponse(JsonTree& operation, const Plan& plan, const StatusRule& rule)
{
    JsonTree& response = operation["responses"][QString::number(rule.status)];
    const QString reason = !rule.message.isEmpty() ? rule.message
                           : rule.when.isEmpty()   ? QString(reasonPhrase(rule.status))
                                                   : "When " + rule.when + '.';
    setString(response["description"], (response["description"].text + ' ' + reason).trimmed());
    for (const PlanNode& header : rule.message.isEmpty() ? plan.responseHeaders : std::vector<PlanNode>())
        response["headers"][QString::fromUtf8(header.key)]["schema"].set(stringSchema());
    if (!mayHaveBody(rule.status) || (rule.message.isEmpty() && !plan.responseBody))
        return;
    JsonTree schema = plan.sendsPage()         ? stringSchema()
                      : rule.message.isEmpty() ? schemaOf(plan, *plan.responseBody, Side::Response)
                                               : messageSchema(rule.status);
    JsonTree& known = response["content"][plan.sendsPage() ? "text/html" : "application/json"]["schema"];
    if (known.isNull()) {
        known.set(std::move(schema));
    } else if (!known.find("anyOf") && known.toText() != schema.toText()) {
        JsonTree either;
        either["anyOf"].append(known);
        either["anyOf"].append(std::move(schema));
        known.set(std::move(either));
    }
}

JsonTree operationFor(const Plan& plan, const UriMap& map, const QString& method)
{
    JsonTree operation;
    setString(operation["operationId"], method + map.name);
    setString(operation["summary"],
              plan.mapping.summary.isEmpty() ? "URIMAP " + map.name : plan.mapping.summary);
    describeParameters(operation, plan, map);
    // OpenAPI 3.0 allows a body only where HTTP gives it a meaning.
    if (method == u"post" || method == u"put" || method == u"patch")
        describeRequestBody(operation, plan);
    if (plan.statusConditions.empty() || plan.statusConditions.back())
        addResponse(operation, plan, {});
    for (const StatusRule& rule : plan.mapping.statuses)
        addResponse(operation, plan, rule);
    addResponse(operation, plan,
                {.status = 400, .message = "A value is missing, or does not fit its field."});
    return operation;
}

void addRoute(JsonTree& paths, const Plan& plan, const UriMap& map)
{
    static const QStringList described{"get", "put", "post", "delete", "options", "head", "patch", "trace"};
    const bool hasBody = plan.reads(Part::Json) || plan.reads(Part::Form);
    const QStringList& methods = plan.mapping.methods;
    for (const QString& name : methods.isEmpty() ? QStringList(hasBody ? "POST" : "GET") : methods) {
        const QString method = name.toLower();
        if (!described.contains(method))
            continue;
        if (JsonTree& operation = paths[documentedPath(plan, map)][method]; operation.isNull())
            operation.set(operationFor(plan, map, method));
    }
}

void addServers(JsonTree& document, const Definitions& definitions)
{
    for (const TcpipService& service : definitions.services) {
        if (service.protocol != Protocol::Http)
            continue;
        JsonTree server;
        setString(server["url"],
                  u"%1://localhost:%2"_s.arg(service.ssl ? "https" : "http").arg(service.port));
        setString(server["description"], "TCPIPSERVICE " + service.name);
        document["servers"].append(std::move(server));
    }
}

} // namespace

QByteArray toOpenApi(const Workspace& workspace)
{
    JsonTree paths;
    for (const UriMap& map : workspace.definitions().uriMaps) {
        if (const ProgramFile* file = mappingOf(workspace, map); file && map.enabled)
            addRoute(paths, compileMapping(*file, workspace), map);
    }
    if (paths.isNull())
        throw InputError(
            {workspace.folder()},
            "no enabled URIMAP has a mapping as its CONVERTER, so there is no route to describe");
    JsonTree document;
    setString(document["openapi"], "3.0.3");
    setString(document["info"]["title"], QDir(workspace.folder()).dirName());
    setString(document["info"]["version"], "1");
    addServers(document, workspace.definitions());
    document["paths"].set(std::move(paths));
    return (document.toText() + '\n').toUtf8();
}

} // namespace eyecatcher
