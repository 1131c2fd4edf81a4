#pragma once

#include "core/pipeline/stages/BusinessLogic.h"

namespace eyecatcher {

/// What passes between Decode, the application and Encode.
struct ConverterFlow {
    /// The business logic interface's own list.
    Record list;
    Caller caller = Caller::Alias;
    /// The request, then the COMMAREA, then Encode's buffer.
    Extent data;
    bool offsetMode = false;
    /// The bytes from the start of the request to the end of its area, 32K at most.
    int room = 0;
    QString program;
    QByteArray userToken;
    int entry = 1;
    /// Of the last converter function.
    qint64 response = 0;
    qint64 reason = 0;
};

/// These build their list, call the converter, and take its outputs into the flow.
std::optional<Failure> runDecode(Task& task, const Program& converter, ConverterFlow& flow);
std::optional<Failure> runEncode(Task& task, const Program& converter, ConverterFlow& flow);

} // namespace eyecatcher
