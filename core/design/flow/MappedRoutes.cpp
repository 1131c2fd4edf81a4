#include "core/design/flow/MappedRoutes.h"

#include "core/http/RequestReader.h"
#include "core/http/WireRequest.h"

namespace eyecatcher {

const ProgramFile* mappingOf(const Workspace& workspace, const UriMap& map)
{
    const ProgramFile* file = workspace.program(map.converter);
    return file && file->kind == ProgramKind::Mapping && map.redirect == Redirect::None ? file : nullptr;
}

const ProgramFile* mappingFor(const Workspace& workspace, const RequestDraft& draft,
                              const Variables& variables)
{
    RequestDraft head = draft;
    head.body.clear();
    try {
        const WireRequest wire = toWire(head, variables);
        const Request request = parseRequest(wire.bytes, wire.bytes.size());
        const TcpipService* service = workspace.definitions().serviceForPort(wire.port);
        if (draft.raw || !service)
            return nullptr;
        const RouteMatch match =
            workspace.router().match({.service = service->name,
                                      .https = service->ssl,
                                      .host = request.part(request.host).toByteArray(),
                                      .path = request.part(request.path).toByteArray(),
                                      .query = request.part(request.query).toByteArray()});
        return match.map ? mappingOf(workspace, *match.map) : nullptr;
    } catch (const InputError&) {
        return nullptr;
    }
}

} // namespace eyecatcher
