#pragma once

// Fields that hold characters: text, edited, national, DBCS and UTF-8, and groups taken as text.

#include "core/layout/Codec.h"

namespace eyecatcher {

/// `bytes` are exactly the field's.
Reading readCharacters(const Field& field, QByteArrayView bytes, const CodePage& codePage);

/// The text in the field's encoding, of any length. Throws ValueError for a character that has no place in
/// it.
QByteArray characterBytes(const Field& field, QStringView text, const CodePage& codePage);

/// What fills the field where it has no text; in a national field, every second byte.
char paddingByte(const Field& field, const CodePage& codePage);

/// Fills `bytes` out to `length` with the field's blanks, on the right or else on the left.
QByteArray padded(const Field& field, QByteArray bytes, qsizetype length, const CodePage& codePage,
                  bool onLeft = false);

/// As `padded`, to the field's length. Throws ValueError when the bytes are too many.
QByteArray fitted(const Field& field, QByteArray bytes, const CodePage& codePage, bool onLeft = false);

/// DBCS characters can be told only in a mixed EBCDIC page, such as 930. In any other they are shown as hex.
bool isShownAsHex(const Field& field, const CodePage& codePage);

/// Pairs of hex digits, with any blanks between them. Nothing when the text is anything else.
std::optional<QByteArray> parseHexBytes(QStringView text);

} // namespace eyecatcher
