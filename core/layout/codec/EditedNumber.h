#pragma once

// Fields that show a number as characters: numeric-edited, BLANK WHEN ZERO and external floating point. They
// are edited by the picture that the interpreter uses. `encodeField` comes here for them.

#include "core/layout/Codec.h"
#include "core/layout/copybook/EditedPicture.h"

namespace eyecatcher {

/// Its picture, with BLANK WHEN ZERO where it has that.
QString pictureClauses(const Field& field);

/// Nothing unless the field `editsNumber`, and its picture has a meaning at its length.
std::optional<cobol::EditedPicture> numberPictureOf(const Field& field);

/// A number as MOVE edits it. Throws ValueError, as for a numeric field, when a digit or a sign would be
/// lost.
QString editedText(const Field& field, const cobol::EditedPicture& picture, QStringView number);

/// For text, which is tried as each of these in turn: edited text, with or without its trailing blanks;
/// blanks; a plain number with no point; edited text that lacks leading blanks too; any other plain number.
/// Throws ValueError.
QByteArray encodeEdited(const Field& field, QStringView text, const CodePage& codePage);

/// As `encodeField`, for what is known to be a number, as in JSON. So 1250 is never 12.50 in a picture 99V99.
QByteArray encodeFromNumber(const Field& field, QStringView number, const CodePage& codePage);

/// As `encodeTyped`, for a value that is only looked for. A program may leave any text in an edited field.
QByteArray encodeSought(const Field& field, QStringView typed, const CodePage& codePage,
                        QByteArrayView current = {});

/// As `readField`, but an edited field gives the number that it shows. Blanks are 0.
Reading readDeEdited(const Field& field, QByteArrayView bytes, const CodePage& codePage);

} // namespace eyecatcher
