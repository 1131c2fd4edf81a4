#pragma once

#include "core/text/Literals.h"

#include <QByteArray>
#include <QString>

namespace eyecatcher {

/// Safe as the text of an HTML or XML element, and inside either kind of quotes.
QString escapeMarkup(const QString& text);

enum class Plus { Keep, AsBlank };

/// Resolves each `%xx` in ASCII bytes. A `%` without two hex digits stays as it is.
QByteArray unescapeUrl(QByteArrayView ascii, Plus plus = Plus::Keep);

/// One line for a label or a message: controls become `\r`, `\n` or `\x85`, and a long text ends in "…".
QString printable(QStringView text, qsizetype limit = 80);

/// With a full stop, unless it already ends like a sentence.
QString asSentence(const QString& text);

/// Upper-case hex, as in `C1C2`, or `C1 C2` with a separator.
QString toHex(QByteArrayView bytes, char separator = '\0');

/// Eight upper-case hex digits.
QString hexAddress(quint32 address);

} // namespace eyecatcher
