#pragma once

#include "core/text/Literals.h"

#include <QList>
#include <QString>

#include <stdexcept>

namespace eyecatcher {

/// A place in a user's file. Lines and columns count from 1; 0 means that it does not apply.
struct Location {
    QString file;
    int line = 0;
    int column = 0;

    bool operator==(const Location&) const = default;
};

/// Something wrong with a user's input.
struct Problem {
    Location where;
    QString cause;

    /// `file:line:column: cause`, leaving out the parts that do not apply.
    QString toString() const;
    bool operator==(const Problem&) const = default;
};

/// Thrown when input cannot be used. It holds at least one problem.
class InputError : public std::runtime_error {
public:
    InputError(Location where, QString cause);
    explicit InputError(QList<Problem> problems);

    const QList<Problem>& problems() const { return m_problems; }
    /// One line for each problem.
    QString message() const { return QString::fromUtf8(what()); }

private:
    QList<Problem> m_problems;
};

/// Thrown when a typed or assigned value is refused. The message says why.
class ValueError : public std::runtime_error {
public:
    explicit ValueError(const QString& message) : std::runtime_error(message.toStdString()) {}

    QString message() const { return QString::fromUtf8(what()); }
};

} // namespace eyecatcher
