#include "core/cics/commands/Declare.h"

namespace eyecatcher {

int CommandSpec::indexOf(std::string_view option) const
{
    const auto found = std::ranges::find(options, option, &OptionSpec::name);
    return found == options.end() ? -1 : int(found - options.begin());
}

const std::vector<CommandSpec>& commandTable()
{
    using namespace commands;
    static const Table table = [] {
        Table all;
        for (const auto part :
             {programControl, taskServices, timeServices, queues, files, browses, synchronization, counters,
              containers, documents, webRequest, webFields, webResponse})
            std::ranges::move(part(), std::back_inserter(all));
        return all;
    }();
    return table;
}

const CommandSpec* findCommand(const QStringList& words)
{
    const CommandSpec* best = nullptr;
    qsizetype mostKeywords = 0;
    for (const CommandSpec& spec : commandTable()) {
        if (words.isEmpty() || !spec.name.startsWith(words.first()))
            continue;
        const QStringList keywords = spec.name.split(u' ');
        const auto isGiven = [&words](const QString& keyword) { return words.contains(keyword); };
        if (keywords.first() == words.first() && keywords.size() > mostKeywords &&
            std::ranges::all_of(keywords, isGiven)) {
            best = &spec;
            mostKeywords = keywords.size();
        }
    }
    // TS may be left out of the temporary storage commands.
    if (!best && !words.isEmpty() && words.first().endsWith(u'Q') && !words.contains("TS"))
        return findCommand(words + QStringList{"TS"});
    return best;
}

} // namespace eyecatcher
