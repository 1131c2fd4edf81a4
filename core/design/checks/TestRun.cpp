#include "core/design/checks/TestRun.h"

#include "core/pipeline/Region.h"

namespace eyecatcher {
namespace {

TestResult runTest(Region& region, const RequestDraft& request, Variables& variables,
                   const std::stop_token& stop)
{
    TestResult result{.name = request.name.isEmpty() ? request.method + ' ' + request.target : request.name,
                      .line = request.where.line};
    try {
        result.trace = region.run(region.arrivalFor(request, variables), {.stop = stop});
        result.checks = runChecks(request, *result.trace, variables);
    } catch (const InputError& error) {
        result.problems = error.problems();
        for (const QString& name : capturedNames(request))
            variables.remove(name);
    }
    return result;
}

} // namespace

bool TestResult::passed() const
{
    return problems.isEmpty() && std::ranges::all_of(checks, &CheckResult::passed);
}

QList<Problem> TestResult::failures() const
{
    QList<Problem> all = problems;
    for (const CheckResult& check : checks) {
        if (!check.passed)
            all << Problem{check.where, check.sentence()};
    }
    if (!all.isEmpty() && trace && !trace->cause.isEmpty()) {
        const Location request{all.first().where.file, line, 1};
        all << Problem{trace->abend && trace->abend->where.line > 0 ? trace->abend->where : request,
                       trace->cause};
    }
    return all;
}

void runTestFile(const QString& folder, const QString& file, const std::function<void(TestResult)>& report,
                 const std::stop_token& stop)
{
    Region region(folder, WhenBroken::Refuse, Region::Data::Scratch);
    RequestFile requests;
    try {
        requests = RequestFile::read(region.workspace()->pathOf(file));
        if (const QList<Problem> problems = checkProblems(requests); !problems.isEmpty())
            throw InputError(problems);
    } catch (const InputError& error) {
        report({.file = file, .name = file, .problems = error.problems()});
        return;
    }
    Variables variables = requests.variables();
    for (const RequestDraft& request : requests.requests()) {
        TestResult result = runTest(region, request, variables, stop);
        if (stop.stop_requested())
            return;
        result.file = file;
        report(std::move(result));
    }
}

QString testSummary(const QList<TestResult>& results)
{
    const auto counted = [](qsizetype count, const char* noun) {
        return u"%1 %2%3"_s.arg(QString::number(count), noun, count == 1 ? "" : "s");
    };
    qsizetype checks = 0;
    for (const TestResult& result : results)
        checks += result.checks.size();
    const auto passed = std::ranges::count_if(results, &TestResult::passed);
    return u"%1 with %2: %3 passed, %4 failed"_s
        .arg(counted(results.size(), "test"), counted(checks, "check"))
        .arg(passed)
        .arg(results.size() - passed);
}

} // namespace eyecatcher
