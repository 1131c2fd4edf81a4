#include "core/text/InputError.h"

#include <QStringList>

namespace eyecatcher {
namespace {

std::string joinProblems(const QList<Problem>& problems)
{
    QStringList lines;
    for (const Problem& problem : problems)
        lines << problem.toString();
    return lines.join('\n').toStdString();
}

} // namespace

QString Problem::toString() const
{
    if (where.file.isEmpty() && where.line == 0)
        return cause;
    QString place = where.file.isEmpty() ? QString() : where.file + ':';
    if (where.line > 0)
        place += QStringLiteral("%1:%2:").arg(where.line).arg(std::max(where.column, 1));
    return place + ' ' + cause;
}

InputError::InputError(Location where, QString cause)
    : InputError(QList<Problem>{{std::move(where), std::move(cause)}})
{
}

InputError::InputError(QList<Problem> problems)
    : std::runtime_error(joinProblems(problems)), m_problems(std::move(problems))
{
}

} // namespace eyecatcher
