#pragma once

#include "core/trace/Step.h"

namespace eyecatcher {

class Task;

/// The bytes of the step's parameter list as the program gets them.
QByteArray snapshotOfList(Task& task, const Step& step);

/// Raises findings for input fields that the program changed, and for pointers that it set to nowhere.
void checkList(Task& task, const Step& step, const QByteArray& given);

/// Raises a finding, naming who set it, when a pointer field and a length leave every area. Returns whether
/// they are sound.
bool checkPointer(Task& task, const QString& field, Extent pointerField, Extent target);

} // namespace eyecatcher
