#pragma once

#include "core/pipeline/stages/RequestBlock.h"

namespace eyecatcher {

/// Reads the request, and applies the service's limits, the HTTP checks and authentication.
Outcome receive(Task& task, Route& route, std::optional<Request> parsed);

/// Finds the URIMAP. It may answer with a redirect or a static response.
Outcome matchUriMap(Task& task, Route& route);
Outcome serveStatic(Task& task, const UriMap& map, const QString& remainder);

/// Asks the service's analyzer where the request should go.
Outcome runAnalyzer(Task& task, Route& route, RequestBlock& block);

/// The alias transaction: calls the business logic interface, and takes its response.
Outcome runAlias(Task& task, Route& route, RequestBlock& block);
/// The same for a request that the composer hands straight to DFHWBBLI.
Outcome linkDirectly(Task& task, Route& route);

/// Lets DFHWBEP see and change the default response. Proceeds when there is nothing to send.
Outcome runErrorProgram(Task& task, const Route& route, const Failure& failure);

/// Sends the answer, unless a program has given its own through WEB SEND.
void send(Task& task, Outcome outcome);

/// The response that a program built in storage, converted for the client. Throws ValueError.
Answer answerFromStorage(Task& task, Extent content, const std::optional<Conversion>& pages,
                         bool convertsAnyType);

} // namespace eyecatcher
