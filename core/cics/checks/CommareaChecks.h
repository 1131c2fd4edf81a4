#pragma once

#include "core/trace/Step.h"

namespace eyecatcher {

class Task;

/// Raises a finding when a program's layout is longer than the COMMAREA that it is passed.
void checkCommareaLength(Task& task, const Step& step);

/// Raises a finding when the LENGTH of a LINK is more than its area holds, or its DATALENGTH more than that.
void checkLinkLengths(Task& task, Extent commarea, qint64 dataLength, const char* lengthName,
                      const char* dataLengthName);

/// Raises findings for bad numbers and for text in the wrong code page, in the fields of the step's COMMAREA
/// that a program or the user wrote, from this change of the journal on.
void checkCommareaContent(Task& task, const Step& step, std::size_t firstChange);

/// Whether bytes that should be text in this page read as words only in the other family, ASCII or EBCDIC.
bool readsAsOtherFamily(QByteArrayView bytes, const CodePage& expected);

/// The sentence that gives both readings of such bytes.
QString bothReadings(QByteArrayView bytes, const CodePage& expected);

} // namespace eyecatcher
