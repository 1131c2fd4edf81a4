#pragma once

#include "core/trace/Trace.h"

#include <QJsonObject>

namespace eyecatcher {

/// One of the `exchanges` of `run --json`.
QJsonObject exchangeToJson(const Trace& trace);

} // namespace eyecatcher
