#include "core/programs/script/ScriptProgram.h"

#include "core/programs/script/ScriptEngine.h"

namespace eyecatcher {

void ScriptProgram::run(Task& task, Role role, Extent commarea) const
{
    ScriptEngine::forThisThread()->run(task, source(), role, commarea);
}

std::optional<Problem> checkScript(const QString& text, const QString& path)
{
    try {
        ScriptEngine::forThisThread()->compile(text, path);
        return {};
    } catch (const InputError& error) {
        return error.problems().first();
    }
}

QString entryPointName(Role role)
{
    static const QStringList names{"analyze", "decode", "encode", "main", "error"};
    return names[int(role)];
}

} // namespace eyecatcher
