#include "core/programs/builtin/Builtins.h"

#include "core/cics/Task.h"
#include "core/cics/lists/Constants.h"
#include "core/cics/lists/Lists.h"
#include "core/text/CodePage.h"

namespace eyecatcher {
namespace {

/// The list, when there is one, it is sound, and no URIMAP has already decided.
std::optional<Record> listToAnalyze(Task& task, Extent commarea)
{
    if (commarea.length == 0)
        return {};
    const Record list = task.record(commarea.address, lists::analyzer());
    if (list.text(wbra::eyecatcher) != eyecatchers::analyzer) {
        list.set(wbra::response, urp::invalid);
        return {};
    }
    return list.text(wbra::uriMap).isEmpty() ? std::optional(list) : std::nullopt;
}

/// The reason for which DFHWBADX rejects a path, or 0. The numbers are assumed.
int faultInPath(const QString& path, const QStringList& parts)
{
    if (path.size() < 6)
        return 1;
    if (!path.startsWith(u'/'))
        return 2;
    if (parts.size() < 4)
        return 3;
    const std::array longest{8, 4, 8};
    for (int part = 0; part < 3; ++part) {
        if (parts[part + 1].isEmpty() || parts[part + 1].size() > longest[part])
            return 4 + part;
    }
    return 0;
}

} // namespace

void defaultAnalyzer(Task& task, Extent commarea)
{
    if (const std::optional<Record> list = listToAnalyze(task, commarea)) {
        list->set(wbra::serverProgram, u"DFHWBERX");
        list->set(wbra::response, urp::ok);
    }
}

void sampleAnalyzer(Task& task, Extent commarea)
{
    const std::optional<Record> list = listToAnalyze(task, commarea);
    if (!list)
        return;
    const auto upperText = [&](int pointer) {
        return task.codePage().decode(task.storage().read(list->target(pointer))).toUpper();
    };
    const QString path = upperText(wbra::resourcePtr);
    const QStringList parts = path.split(u'/');
    if (const int reason = faultInPath(path, parts); reason != 0) {
        task.log("DFHWBADX",
                 "The path must be /converter/alias/program, with at most 8, 4 and 8 characters.");
        list->set(wbra::response, urp::exception);
        list->set(wbra::reason, reason);
        return;
    }
    if (parts[1] != "CICS")
        list->set(wbra::converterProgram, parts[1]);
    list->set(wbra::aliasTranId, parts[2]);
    list->set(wbra::serverProgram, parts[3]);
    if (const QString token = upperText(wbra::queryStringPtr); !token.isEmpty())
        list->set(wbra::userToken, token);
    list->set(wbra::dfhcnvKey, u"DFHWBUD");
    list->set(wbra::response, urp::ok);
}

} // namespace eyecatcher
