#pragma once

#include "core/http/RequestFile.h"

namespace eyecatcher {

/// A draft as it goes on the wire.
struct WireRequest {
    QByteArray bytes;
    /// The port that the target (else a Host header) names, or 0.
    int port = 0;
    bool https = false;
    /// The headers that were supplied for the user: Host and Content-Length.
    Headers automatic;
};

/// Resolves variables and body files (relative to the draft's own file), and escapes what a URL may not hold.
/// Throws InputError at the draft's line for an unknown variable or a missing file.
WireRequest toWire(const RequestDraft& draft, const Variables& variables = {});

/// A draft that `toWire` turns into exactly these bytes: in parts where that is possible, otherwise raw.
RequestDraft draftFromWire(const QByteArray& bytes, int port = 0, bool https = false);

/// Exact bytes as editable text and back. CRLF is a plain line break; other bytes that cannot be typed are
/// `\r`, `\n`, `\xNN` and `\\`. The reverse throws ValueError for a bad escape.
QString bytesToEscapedText(QByteArrayView bytes);
QByteArray escapedTextToBytes(QStringView text);

/// Pairs of hex digits, with any white space between them. Throws ValueError for anything else.
QByteArray hexTextToBytes(QStringView text);

} // namespace eyecatcher
