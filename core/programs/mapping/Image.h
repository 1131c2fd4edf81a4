#pragma once

#include "core/programs/mapping/Plan.h"

#include <stdexcept>

namespace eyecatcher {

/// The alternative of a REDEFINES that a request used, at an offset of the record at its largest.
struct Chosen {
    int field = 0;
    int offset = 0;

    bool operator==(const Chosen&) const = default;
};

/// A COMMAREA as Decode made it.
struct Image {
    QByteArray bytes;
    /// For each byte, the line of the mapping that wrote it. Empty unless it was asked for.
    std::vector<int> lines;
    std::vector<Chosen> chosen;
};

/// Ends Decode or Encode with an answer that says why.
class MappingRefusal : public std::runtime_error {
public:
    MappingRefusal(int status, const QString& message, QString field = {}, int line = 0)
        : std::runtime_error(message.toStdString()), status(status), field(std::move(field)), line(line)
    {
    }
    QString message() const { return QString::fromUtf8(what()); }

    int status;
    /// The COBOL name, with its subscripts.
    QString field;
    int line;
};

/// Closes the gaps after variable tables, so that later fields are where the live counts put them.
void closeUp(const Plan& plan, Image& image);
/// The reverse. The result ends where the COMMAREA's data does.
QByteArray spreadOut(const Plan& plan, QByteArrayView commarea);

} // namespace eyecatcher
