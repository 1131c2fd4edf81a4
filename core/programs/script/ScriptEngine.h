#pragma once

#include "core/cics/Program.h"
#include "core/programs/script/ScriptBridge.h"
#include "core/programs/script/Watchdog.h"

#include <QJSEngine>

namespace eyecatcher {

class ScriptEngine {
public:
    static ScriptEngine& forThisThread();
    ScriptEngine();

    /// A function that runs the script's top level and returns its entry point for a role. Throws InputError.
    QJSValue compile(const QString& text, const QString& path);
    void run(Task& task, const ProgramSourcePtr& source, Role role, Extent commarea);

private:
    struct Compiled {
        ProgramSourcePtr source;
        QJSValue topLevel;
        /// It may throw something other than an Error, which carries no line of its own.
        bool throwsValues = false;
    };

    Compiled compiled(Task& task, const ProgramSourcePtr& source);
    /// Returns what was thrown, if anything was, and its line where that is known.
    std::pair<QJSValue, int> call(const Compiled& script, const QJSValueList& arguments);

    QJSEngine m_engine;
    ScriptBridge m_bridge{m_engine};
    Watchdog m_watchdog{m_engine};
    QJSValue m_runtime;
    QJSValue m_run;
    QJSValue m_forget;
    QHash<QString, Compiled> m_compiled;
};

} // namespace eyecatcher
