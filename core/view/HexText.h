#pragma once

#include <QByteArray>
#include <QString>

namespace eyecatcher {

struct ParsedHex {
    QByteArray bytes;
    /// The address of a dump's first line; 0 for plain hex.
    quint32 address = 0;
};

/// Reads plain hex (`C1C2`, `c1 c2`, `0xC1, 0xC2`, `X'C1C2'`) or dump lines, each an address, bytes and
/// perhaps a text column. A dump's addresses must agree with its bytes. Throws InputError with the line and
/// column.
ParsedHex parseHex(const QString& text, const QString& file = {});

/// The text begins as hex or a dump does, whatever may be wrong further on.
bool beginsAsHex(const QString& text);

} // namespace eyecatcher
