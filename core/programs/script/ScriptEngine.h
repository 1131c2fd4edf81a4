#pragma once

#include "core/cics/Program.h"
#include "core/programs/script/Ejector.h"
#include "core/programs/script/ScriptBridge.h"
#include "core/programs/script/Watchdog.h"

#include <QJSEngine>

namespace eyecatcher {

class ScriptEngine {
public:
    static std::shared_ptr<ScriptEngine> forThisThread();
    ScriptEngine();
    ~ScriptEngine();
    ScriptEngine(const ScriptEngine&) = delete;
    ScriptEngine& operator=(const ScriptEngine&) = delete;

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
    /// Returns the result, or what was thrown and its line where that is known.
    std::pair<QJSValue, int> call(const Compiled& script, const QJSValueList& arguments);
    std::pair<QJSValue, int> callEngine(const Compiled& script, const QJSValueList& arguments);
    /// Throws the abend of a script that the watchdog ended, if it did.
    void checkLimits(Task& task, int lastLine);

    std::unique_ptr<QJSEngine> m_owned = std::make_unique<QJSEngine>();
    QJSEngine& m_engine = *m_owned;
    Ejector m_ejector;
    ScriptBridge m_bridge{m_engine, m_ejector};
    Watchdog m_watchdog{m_engine, m_ejector};
    QJSValue m_runtime;
    QJSValue m_run;
    /// The results of `m_run` when nothing was thrown.
    int m_returned = 0;
    int m_noEntryPoint = 0;
    QHash<QString, Compiled> m_compiled;
};

} // namespace eyecatcher
