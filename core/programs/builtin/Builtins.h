#pragma once

#include "core/cics/Program.h"

namespace eyecatcher {

/// A program that is a C++ function.
class BuiltinProgram : public Program {
public:
    using Function = void (*)(Task&, Extent commarea);

    BuiltinProgram(const QString& name, Function function, LayoutPtr layout = {})
        : Program({name}), m_function(function), m_layout(std::move(layout))
    {
    }

    void run(Task& task, Role, Extent commarea) const override { m_function(task, commarea); }
    LayoutPtr commareaLayout(Task&) const override { return m_layout; }

private:
    Function m_function;
    LayoutPtr m_layout;
};

/// DFHWBAAX: sends what no URIMAP matched to DFHWBERX.
void defaultAnalyzer(Task& task, Extent commarea);
/// DFHWBADX: reads /converter/alias/program?token.
void sampleAnalyzer(Task& task, Extent commarea);
/// DFHWBERX: answers 404, or a SOAP fault to a SOAP request.
void errorApplication(Task& task, Extent commarea);
/// DFHWBEP: leaves the default response as it is.
void defaultErrorProgram(Task& task, Extent commarea);

} // namespace eyecatcher
