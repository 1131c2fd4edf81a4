#include "core/design/checks/RequestChecks.h"

#include "core/design/checks/Expectation.h"
#include "core/design/checks/StrayDirectives.h"
#include "core/http/ClientCertificate.h"
#include "core/http/EarlierExchanges.h"
#include "core/http/RequestScripts.h"
#include "core/http/RequestVariables.h"
#include "core/pipeline/RequestQueries.h"
#include "core/pipeline/debug/RequestEdits.h"
#include "core/text/Escape.h"
#include "core/text/Spelling.h"

#include <QRegularExpression>

namespace eyecatcher {
namespace {

using Directive = RequestDraft::Directive;

/// The variable that stands for a { in a captured value.
const QString braceVariable = u"$brace"_s;

struct Capture {
    QString name;
    Probe probe;
};

QString captureName(const Directive& directive)
{
    return directive.text.section(u'=', 0, 0).trimmed();
}

Capture parseCapture(const Directive& directive)
{
    static const QRegularExpression name(R"(\A[\w.-]+\z)");
    if (!directive.text.contains(u'=') || !captureName(directive).contains(name))
        throw ValueError("a capture is a name, = and what to take, as in @capture id = json order.id");
    return {captureName(directive), Probe::parse(directive.text.section(u'=', 1))};
}

/// "expect" or "capture" for a word that is one of them or a slip for one; otherwise empty.
QString checkWordFor(const Directive& directive)
{
    const QString word = directive.word.toLower();
    for (const QString& known : {u"expect"_s, u"capture"_s}) {
        if (word.startsWith(known))
            return known;
    }
    return word == u"assert" ? u"expect"_s : nearestName(word, {u"expect"_s, u"capture"_s});
}

void refuseSlip(const Directive& directive)
{
    if (directive.word.toLower() != checkWordFor(directive))
        throw ValueError(
            u"there is no @%1. Did you mean @%2?"_s.arg(directive.word, checkWordFor(directive)));
}

void applyCapture(const Directive& directive, const Trace& trace, Variables& variables, CheckResult& result)
{
    const bool isQuery = queryCheckIn(directive.text.section(u'=', 1)).has_value();
    const Capture capture = parseCapture(
        {directive.word, isQuery ? VariableExpansion(variables)(directive.text) : directive.text});
    variables.remove(capture.name);
    const Probe::Sight sight = capture.probe.look(trace);
    result.passed = sight.value.has_value();
    result.actual = sight.value ? printable(*sight.value) : sight.instead;
    if (!sight.value)
        return;
    // Variables are expanded within values too, and a response's text must stay text.
    QString value = *sight.value;
    if (value.contains(u"{{")) {
        variables[braceVariable] = u"{"_s;
        value.replace(u'{', "{{" + braceVariable + "}}");
    }
    variables[capture.name] = value;
}

void applyExpectation(const Directive& directive, const Trace& trace, const Variables& variables,
                      CheckResult& result)
{
    const auto miss = Expectation::parse(VariableExpansion(variables)(directive.text)).missIn(trace);
    result.passed = !miss;
    result.actual = miss ? miss->actual : QString();
    result.step = miss ? miss->step : -1;
}

/// A @set is no check, so it has a result only when it could not be made.
void addUnmadeEdits(const RequestDraft& request, const Trace& trace, QList<CheckResult>& results)
{
    qsizetype index = 0;
    for (const Directive& directive : request.directives) {
        if (!isEditDirective(directive))
            continue;
        CheckResult result{{request.where.file, directive.line, 1}, "@set " + directive.text};
        result.actual = index < trace.arrival.edits.size() ? whyNotEdited(trace, trace.arrival.edits[index++])
                                                           : u"the request was sent without it"_s;
        if (!result.actual.isEmpty())
            results << result;
    }
}

/// A file whose name has a variable is looked for when the request is sent.
QList<Problem> certificateProblems(const RequestDraft& request)
{
    const auto hasVariable = [](const Directive& directive) {
        return isCertificateDirective(directive) && directive.text.contains(u"{{");
    };
    try {
        if (std::ranges::none_of(request.directives, hasVariable))
            certificateOf(request);
        return {};
    } catch (const InputError& error) {
        return error.problems();
    }
}

} // namespace

QString CheckResult::sentence() const
{
    const QString rest = text.section(u' ', 1);
    if (text.startsWith(u"@capture ", Qt::CaseInsensitive))
        return passed ? "captured " + rest + ": " + actual : "cannot capture " + rest + ": " + actual;
    if (text.startsWith(u"@set "))
        return "cannot set " + rest + ": " + actual;
    return passed ? rest : "expected " + rest + ", but " + actual;
}

QList<Problem> checkProblems(const RequestDraft& request)
{
    QList<Problem> problems;
    for (const Directive& directive : request.directives) {
        const QString word = checkWordFor(directive);
        // A variable has no value yet, and this one fits wherever a value can stand.
        const QString text = QString(directive.text).replace(variableUse(), u"200"_s);
        try {
            if (isEditDirective(directive))
                editText({directive.word, text}, {});
            if (word.isEmpty())
                continue;
            refuseSlip(directive);
            if (word == u"capture")
                parseCapture(directive);
            else
                Expectation::parse(text);
        } catch (const ValueError& error) {
            problems << Problem{{request.where.file, directive.line, 1}, error.message()};
        }
    }
    return problems;
}

QList<Problem> checkProblems(const RequestFile& file)
{
    QList<Problem> problems;
    for (const RequestDraft& request : file.requests())
        problems << checkProblems(request) << certificateProblems(request);
    return problems + strayDirectives(file, {u"expect"_s, u"capture"_s}, u"check"_s) +
           strayDirectives(file, {uR"(set(?=\s))"_s, uR"(certificate(?=\s))"_s}, u"directive"_s);
}

QStringList capturedNames(const RequestDraft& request)
{
    QStringList names = exchangeVariablesOf(request);
    for (const Directive& directive : request.directives + scriptCaptures(request)) {
        if (checkWordFor(directive) == u"capture")
            names << captureName(directive);
    }
    return names;
}

QList<CheckResult> runChecks(const RequestDraft& request, const Trace& trace, Variables& variables)
{
    QList<CheckResult> results;
    addUnmadeEdits(request, trace, results);
    keepExchange(request, trace.arrival.bytes, trace.response, variables);
    for (const Directive& directive : request.directives + scriptCaptures(request)) {
        const QString word = checkWordFor(directive);
        if (word.isEmpty())
            continue;
        CheckResult& result = results.emplace_back(CheckResult{{request.where.file, directive.line, 1},
                                                               '@' + directive.word + ' ' + directive.text});
        try {
            refuseSlip(directive);
            if (word == u"capture")
                applyCapture(directive, trace, variables, result);
            else
                applyExpectation(directive, trace, variables, result);
        } catch (const ValueError& error) {
            result.actual = error.message();
        }
    }
    return results;
}

void keepCaptured(const RequestDraft& request, const Variables& variables, Variables& kept)
{
    for (const QString& name : capturedNames(request) + QStringList{braceVariable}) {
        if (variables.contains(name))
            kept[name] = variables[name];
        else
            kept.remove(name);
    }
}

} // namespace eyecatcher
