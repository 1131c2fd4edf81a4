#include "core/programs/script/ScriptEngine.h"

#include "core/cics/Task.h"
#include "core/cics/lists/Constants.h"
#include "core/cics/lists/Symbols.h"
#include "core/programs/script/ScriptProgram.h"
#include "core/programs/script/ScriptText.h"
#include "core/text/TextFile.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>
#include <QScopeGuard>
#include <QThreadStorage>

namespace eyecatcher {
namespace {

QString symbolsAsJson(const QList<Symbol>& symbols)
{
    QJsonObject object;
    for (const Symbol& symbol : symbols)
        object[symbol.name] = symbol.value;
    return QString::fromUtf8(QJsonDocument(object).toJson(QJsonDocument::Compact));
}

QJSValue constantsObject(QJSEngine& engine)
{
    QJSValue object = engine.newObject();
    for (const Constant& constant : constants()) {
        const Literal& value = constant.value();
        // Text fields are read without their trailing blanks, so their constants go without too.
        object.setProperty(constant.named.name, value.kind == Literal::Kind::Number
                                                    ? QJSValue(value.text.toInt())
                                                    : QJSValue(value.text.trimmed()));
    }
    return object;
}

Abend abendForUncaught(const QJSValue& thrown, int line)
{
    const QJSValue code = thrown.isError() ? thrown.property("abcode") : QJSValue();
    const bool plain = thrown.isError() && thrown.property("name").toString() == "Error";
    return {code.isString() ? code.toString().left(4) : u"ASRA"_s,
            (plain ? thrown.property("message") : thrown).toString().left(2000),
            {{}, line}};
}

/// The engines of one thread, from the outermost LINK inwards.
std::vector<std::shared_ptr<ScriptEngine>>& enginesOfThisThread()
{
    static auto& engines = *new QThreadStorage<std::vector<std::shared_ptr<ScriptEngine>>>;
    return engines.localData();
}

/// Those of deeper LINKs last only until the outermost has ended.
constexpr std::size_t enginesKept = 4;
/// Each engine bounds the depth of its own calls alone, so this much of the stack is for all that wait.
constexpr std::uintptr_t mostWaitingStack = std::uintptr_t(2) << 20;

/// Whether a use of a built-in object leaves it as it is, and gives the script no hold on it.
bool isHarmlessUse(QJSValue owner, const NameUse& use)
{
    if (use.member.isEmpty())
        return use.isApplied;
    if (use.ofPrototype)
        owner = owner.property(u"prototype"_s);
    if (!owner.hasOwnProperty(use.member) || use.member == u"prototype")
        return false;
    const QJSValue member = owner.property(use.member);
    const bool isConstant = !member.isObject() && use.member != u"name" && use.member != u"length";
    return use.isApplied ? member.isCallable() : isConstant && !use.ofPrototype;
}

} // namespace

std::shared_ptr<ScriptEngine> ScriptEngine::forThisThread()
{
    std::vector<std::shared_ptr<ScriptEngine>>& engines = enginesOfThisThread();
    std::size_t level = 0;
    while (level < engines.size() && engines[level] && engines[level]->m_runningAt != 0)
        ++level;
    engines.resize(level == 0 ? enginesKept : std::max(engines.size(), level + 1));
    if (!engines[level] || !engines[level]->refresh())
        engines[level] = std::make_shared<ScriptEngine>();
    return engines[level];
}

ScriptEngine::ScriptEngine()
{
    QJSEngine::setObjectOwnership(&m_bridge, QJSEngine::CppOwnership);
    const QJSValue bridge = m_engine.newQObject(&m_bridge);
    const QJSValue globals = m_engine.globalObject();
    const QJSValue constants = constantsObject(m_engine);
    m_limits = load("limits", {bridge, globals, constants});
    m_runtime = load("runtime", {bridge, globals, m_limits.property("Proxy"), constants,
                                 symbolsAsJson(conditionSymbols()), symbolsAsJson(cvdaSymbols())});
    m_globals =
        load("globals", {globals, m_limits.property("Proxy"), constants, m_runtime.property("shared")});
    m_run = m_runtime.property("run");
    m_refresh = m_globals.property("refresh");
    m_returned = m_runtime.property("returned").toInt();
    m_noEntryPoint = m_runtime.property("noEntryPoint").toInt();
}

QJSValue ScriptEngine::load(const QString& name, const QJSValueList& arguments)
{
    QJSValue result = m_engine.evaluate(QString::fromUtf8(readFile(":/scripts/" + name + ".js")), name,
                                        ScriptBridge::firstRuntimeLine);
    if (!result.isError())
        result = result.call(arguments);
    if (result.isError())
        throw std::logic_error(u"%1.js is broken: %2"_s.arg(name, result.toString()).toStdString());
    return result;
}

bool ScriptEngine::refresh()
{
    return !m_ejector.hasEjected() &&
           m_refresh.call({std::exchange(m_heldGlobalObject, false)}).strictlyEquals(true);
}

ScriptEngine::~ScriptEngine()
{
    if (m_ejector.hasEjected())
        std::ignore = m_owned.release();
}

QJSValue ScriptEngine::compile(const QString& text, const QString& path)
{
    QString entryPoints;
    for (const Role role : {Role::Analyzer, Role::Decode, Role::Encode, Role::Application, Role::Error})
        entryPoints +=
            u"case %2: return typeof %1 === 'function' ? %1 : undefined; "_s.arg(entryPointName(role))
                .arg(int(role));
    // The wrapper takes line 0, so that lines are the file's own.
    const QString whole = text.startsWith(u"#!") ? "//" + text : text;
    const ScriptText scanned(whole);
    if (const std::optional<ScriptText::Excess>& excess = scanned.excess())
        throw InputError({path, locate(whole, excess->index, path).line}, "SyntaxError: " + excess->cause);
    const QString body = scanned.withChecks();

    // A built-in object that the script only calls is handed to it directly, and need not be looked at
    // afterwards.
    QStringList names;
    QJSValueList values;
    const QJSValue builtIns = m_globals.property("builtIns");
    const QMap<QString, QList<NameUse>> used = scanned.capitalisedNames();
    for (const auto& [name, uses] : used.asKeyValueRange()) {
        const QJSValue builtIn = builtIns.property(name);
        if (builtIn.isObject() &&
            std::ranges::all_of(uses, [&](const NameUse& use) { return isHarmlessUse(builtIn, use); })) {
            names << name;
            values << builtIn;
        }
    }
    if (scanned.callsEval()) {
        names << u"$scope"_s;
        values << m_limits.property("evalScope");
    }
    const QString head = u"(function (%1) { %2 return function ($role) {\n"_s.arg(
        names.join(u','), scanned.callsEval() ? "with ($scope)" : "");

    // A stray brace would end the wrapper, and what follows it would run now, unwatched. So the text is first
    // parsed, and not run, where only a colon could follow that brace; in the real wrapper a colon cannot.
    QJSValue result = m_engine.evaluate("throw 0; (function () { 0 ? () => {\n" + body + "\n} : 0; })",
                                        ScriptBridge::scriptUrl, 0);
    if (!result.isError())
        result = m_engine.evaluate(head + body + "\n;switch ($role) {" + entryPoints + "}}})",
                                   ScriptBridge::scriptUrl, 0);
    if (result.isCallable())
        return m_globals.property("fix").call({result.call(values)});
    const int lastLine = int(QStringView(text).chopped(text.endsWith(u'\n') ? 1 : 0).count(u'\n')) + 1;
    const int line = result.property("lineNumber").toInt();
    throw InputError({path, std::clamp(line, 1, lastLine)},
                     line > lastLine || !result.isError()
                         ? u"SyntaxError: the brackets or braces do not pair up"_s
                         : result.toString());
}

ScriptEngine::Compiled ScriptEngine::compiled(Task& task, const ProgramSourcePtr& source)
{
    Compiled& known = m_compiled[source->name];
    if (known.source == source)
        return known;
    const RunClock::Pause pause(task.runClock());
    try {
        static const QRegularExpression bareThrow(R"(\bthrow\b(?!\s+new\s+\w*Error\b))");
        if (!known.source || known.source->text != source->text)
            known = {source, compile(source->text, task.workspace().pathOf(source->file)),
                     source->text.contains(bareThrow), source->text.contains(u"RegExp"),
                     ScriptText(source->text).mayHoldGlobalObject()};
        known.source = source;
        return known;
    } catch (const InputError& error) {
        throw Abend::forBrokenSource(error.problems().first());
    }
}

std::pair<QJSValue, int> ScriptEngine::call(const Compiled& script, const QJSValueList& arguments)
{
    Ejector::Landing landing(m_ejector);
    if (sigsetjmp(landing.place, 0) != 0)
        return {};
    try {
        return callEngine(script, arguments);
    } catch (const std::bad_alloc&) {
        m_ejector.abandon();
        return {};
    }
}

std::pair<QJSValue, int> ScriptEngine::callEngine(const Compiled& script, const QJSValueList& arguments)
{
    QJSValue thrown;
    int line = 0;
    if (script.namesRegExp)
        m_globals.property(u"forgetMatch"_s).call();
    if (script.throwsValues) {
        // Only evaluate() tells where a thrown value came from, and it is too slow to use for every script.
        QStringList frames;
        m_runtime.property("prepare").call(arguments);
        thrown = m_engine.evaluate("$link()", "runtime", 1, &frames);
        const QStringList own = frames.filter(ScriptBridge::scriptUrl);
        line = own.isEmpty() ? 0 : std::abs(own.first().section(u':', 1, 1).toInt());
    } else {
        thrown = m_run.call(arguments);
    }
    if (thrown.isError() && !m_engine.isInterrupted())
        line = ScriptBridge::lineOf(thrown);
    return {thrown, line};
}

void ScriptEngine::run(Task& task, const ProgramSourcePtr& source, Role role, Extent commarea)
{
    m_runningAt = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
    ScriptBridge::Call link(m_bridge, task);
    const auto finish = qScopeGuard([this] {
        m_watchdog.watch(nullptr);
        m_runningAt = 0;
    });
    if (enginesOfThisThread().front()->m_runningAt > m_runningAt + mostWaitingStack)
        throw Abend("ASRA",
                    "the scripts that LINKed to this one are too deep in calls of their own functions");
    const Compiled script = compiled(task, source);
    // Not before: an engine that is interrupted as it compiles reports a fault in the source.
    m_watchdog.watch(&task);
    m_heldGlobalObject = script.mayHoldGlobalObject;
    const int list = role == Role::Application ? -1 : link.records.open(task.frame().layout, commarea);
    const auto [thrown, line] =
        call(script, {script.topLevel, int(role), list, commarea.address, commarea.length});

    if (link.fatal)
        std::rethrow_exception(link.fatal);
    const int outcome = thrown.isNumber() ? thrown.toInt() : 0;
    if (task.frame().ending || outcome == m_returned)
        return;
    if (outcome == m_noEntryPoint) {
        throw Abend("ASRA",
                    u"the script has no function %1(%2, cics) for this role"_s.arg(
                        entryPointName(role), list < 0 ? "commarea" : "p"),
                    {{}, 1});
    }
    checkLimits(task, link.lastLine);
    throw abendForUncaught(thrown, line);
}

void ScriptEngine::checkLimits(Task& task, int lastLine)
{
    try {
        if (m_watchdog.ranOutOfMemory()) {
            if (!m_ejector.hasEjected())
                m_engine.collectGarbage();
            throw Abend("ASRA", u"the script used more than the limit of %1 MB of memory"_s.arg(
                                    Watchdog::mostMemory >> 20));
        }
        task.checkRunning();
        if (m_ejector.hasEjected())
            throw Abend("ASRA", "the script asked for more memory than the system would give");
    } catch (Abend& abend) {
        abend.cancelsHandlers = m_ejector.hasEjected();
        if (m_ejector.hasEjected())
            abend.report.message += u", inside one call of a regular expression or a built-in function"_s;
        // An interrupted engine does not say where it was.
        if (lastLine > 0)
            abend.report.message += u"; its last write or command was at line %1"_s.arg(lastLine);
        throw;
    }
}

} // namespace eyecatcher
