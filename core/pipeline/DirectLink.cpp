#include "core/pipeline/Pipeline.h"

namespace eyecatcher {

std::shared_ptr<const DirectLink> directLinkOf(const RequestDraft& draft)
{
    const auto directive = std::ranges::find_if(
        draft.directives, [](const auto& each) { return each.word.toLower() == "link"; });
    if (directive == draft.directives.end())
        return {};
    const Location where{draft.where.file, directive->line, 1};
    QStringList words = directive->text.simplified().split(u' ');
    if (words.takeFirst().toUpper() != "DFHWBBLI")
        throw InputError(where,
                         "@link calls only DFHWBBLI, as in @link DFHWBBLI converter=CONV program=PROG");
    DirectLink link;
    const QMap<QString, QString*> names{
        {"converter", &link.converter}, {"program", &link.program}, {"token", &link.userToken}};
    for (const QString& word : words) {
        const QString key = word.section(u'=', 0, 0).toLower();
        const QString value = word.section(u'=', 1);
        if (key == "mode" && (value.toLower() == "offset" || value.toLower() == "pointer"))
            link.offsetMode = value.toLower() == "offset";
        else if (names.contains(key) && value.size() <= 8)
            *names[key] = key == "token" ? value : value.toUpper();
        else
            throw InputError(where, u'"' + word +
                                        "\" is not converter=, program= or token= with up to 8 characters, "
                                        "or mode=pointer or mode=offset");
    }
    return std::make_shared<const DirectLink>(link);
}

QString directLinkText(const DirectLink& link)
{
    QString text = "DFHWBBLI";
    for (const auto& [key, value] :
         {std::pair{"converter", link.converter}, {"program", link.program}, {"token", link.userToken}}) {
        if (!value.isEmpty())
            text += u" %1=%2"_s.arg(key, value);
    }
    return text + (link.offsetMode ? " mode=offset" : " mode=pointer");
}

} // namespace eyecatcher
