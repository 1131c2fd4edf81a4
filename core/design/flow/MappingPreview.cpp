#include "core/design/flow/MappingPreview.h"

#include "core/design/flow/MappedRoutes.h"
#include "core/design/flow/SampleRequest.h"
#include "core/http/RequestReader.h"
#include "core/http/WireRequest.h"
#include "core/layout/Codec.h"
#include "core/programs/mapping/Decoding.h"
#include "core/programs/mapping/Encoding.h"

namespace eyecatcher {
namespace {

constexpr int mostPreviewFields = 500;

MappedRequest requestFromText(const QString& text, const QString& file)
{
    const RequestFile requests = RequestFile::parse(text, file);
    if (requests.requests().isEmpty())
        throw InputError({}, "type a request, such as GET /");
    const QByteArray bytes = toWire(requests.requests().front(), requests.variables()).bytes;
    const Request request = parseRequest(bytes, bytes.size());
    if (request.refusal)
        throw InputError({}, request.refusal->cause);
    return {request.part(request.method).toByteArray(),
            request.part(request.path).toByteArray(),
            request.part(request.query).toByteArray(),
            request.headers,
            request.body,
            declaredCharset(request.headers)};
}

/// Whether the field is in no alternative of a REDEFINES but the first, or those that the request used.
bool isPreviewed(const Layout& layout, int field, const std::vector<Chosen>& chosen)
{
    for (; field > 0; field = layout[field].parent) {
        const auto displaces = [&](const Chosen& choice) { return layout[choice.field].redefines == field; };
        const bool used = std::ranges::find(chosen, field, &Chosen::field) != chosen.end();
        if (!used && (layout[field].redefines >= 0 || std::ranges::any_of(chosen, displaces)))
            return false;
    }
    return true;
}

QList<MappingPreview::Value> changedFields(const Plan& plan, Image& image,
                                           const QMap<QString, QString>& changes)
{
    QList<MappingPreview::Value> values;
    const Layout& layout = *plan.layout;
    char* const bytes = image.bytes.data();
    const RecordData record{layout, image.bytes, *plan.page};
    visitOccurrences(record, [&](const Occurrence& occurrence) {
        const Field& field = layout[occurrence.field];
        if (!field.children.empty() || !holdsData(layout, occurrence.field) ||
            values.size() == mostPreviewFields || !isPreviewed(layout, occurrence.field, image.chosen))
            return;
        MappingPreview::Value value{occurrenceName(layout, occurrence), occurrencePath(layout, occurrence)};
        try {
            if (changes.contains(value.path))
                std::ranges::copy(encodeTyped(field, changes[value.path], *plan.page),
                                  bytes + occurrence.offset);
        } catch (const ValueError& error) {
            value.problem = error.message();
        }
        value.value = readField(field, record.bytesOf(occurrence), *plan.page).value;
        values << value;
    });
    return values;
}

} // namespace

MappingPreview previewMapping(const Plan& plan, const QString& request, const QMap<QString, QString>& changes)
{
    MappingPreview preview;
    try {
        Image image = decodeRequest(plan, requestFromText(request, plan.mapping.file));
        preview.fields = changedFields(plan, image, changes);
        preview.response = encodeResponse(plan, image.bytes, image.chosen);
    } catch (const MappingRefusal& refusal) {
        preview.response = refusalResponse(plan, refusal);
    }
    return preview;
}

QString previewRequest(const Plan& plan, const Workspace& workspace)
{
    QString path = u"/"_s;
    for (const UriMap& map : workspace.definitions().uriMaps) {
        const ProgramFile* file = mappingOf(workspace, map);
        if (file && workspace.pathOf(file->file) == workspace.pathOf(plan.mapping.file))
            path = map.path.section(u'?', 0, 0).remove(u'*');
    }
    const RequestDraft draft = sampleRequest(plan, path);
    QString text = draft.method + ' ' + draft.target + '\n';
    for (const auto& [name, value] : draft.headers)
        text += name + ": " + value + '\n';
    return draft.body.isEmpty() ? text : text + '\n' + draft.body;
}

} // namespace eyecatcher
