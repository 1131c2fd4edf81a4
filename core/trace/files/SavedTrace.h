#pragma once

#include "core/trace/Trace.h"

class QCborValue;

namespace eyecatcher {

/// The content of a trace file. Layouts and source texts are held once, however many traces share them.
QCborValue tracesToCbor(const std::vector<TracePtr>& traces);
/// Throws ValueError unless every trace is sound.
std::vector<TracePtr> tracesFromCbor(const QCborValue& content);

/// The first index or extent that leads nowhere, in a few words; empty when the trace is safe to read.
QString unsoundPartOf(const Trace& trace);

} // namespace eyecatcher
