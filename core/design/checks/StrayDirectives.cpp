#include "core/design/checks/StrayDirectives.h"

#include <QRegularExpression>
#include <QSet>

namespace eyecatcher {

QList<Problem> strayDirectives(const RequestFile& file, const QStringList& words, const QString& kind)
{
    const QRegularExpression form(uR"(^\s*(?:#+|//)\s*@\s*(%1)\b)"_s.arg(words.join(u'|')),
                                  QRegularExpression::CaseInsensitiveOption);
    QSet<int> attached;
    for (const RequestDraft& request : file.requests()) {
        for (const RequestDraft::Directive& directive : request.directives)
            attached << directive.line;
    }
    QList<Problem> problems;
    int number = 0;
    for (const QString& line : file.text().split(u'\n')) {
        if (attached.contains(++number))
            continue;
        if (const QRegularExpressionMatch stray = form.match(line); stray.hasMatch()) {
            problems << Problem{
                {file.path(), number, 1},
                u"this %1 belongs to no request; write it as # @%2 … between the ### line and "
                u"the request line"_s.arg(kind, stray.captured(1).toLower())};
        }
    }
    return problems;
}

} // namespace eyecatcher
