#pragma once

#include "core/layout/Layout.h"

#include <QByteArray>
#include <QStringList>

namespace eyecatcher {

class CodePage;

/// What a field's bytes say.
struct Reading {
    /// An exact decimal for a number ("-12.50"), text without trailing blanks or nulls, eight hex digits for
    /// a pointer, "0" or "1" for a bit, the usual notation for an IP address, hex for raw and slack bytes,
    /// and nothing for a group. For invalid bytes it is those bytes, as in `X'40404040'`.
    QString value;
    /// Why the bytes are not valid for the field; empty when they are.
    QString problem;
    /// The first byte at fault, counted from the start of the field, or -1.
    int badByte = -1;

    bool isValid() const { return problem.isEmpty(); }
};

/// `bytes` are those of one occurrence; too few of them is a problem like any other. In a code page that is
/// not EBCDIC, zoned digits are ASCII and their sign is overpunched (`01K`).
Reading readField(const Field& field, QByteArrayView bytes, const CodePage& codePage);

/// The bytes that hold `value`, which is in the form that `readField` gives. Nothing is rounded or cut: a
/// value that does not fit throws ValueError, naming the field and what would fit. A group takes text.
/// `current` are the field's present bytes, from which a bit field keeps the other bits.
QByteArray encodeField(const Field& field, QStringView value, const CodePage& codePage,
                       QByteArrayView current = {});

/// As `encodeField`, for what a user types: it also takes one of the field's names, and `X'C1C2'`.
QByteArray encodeTyped(const Field& field, QStringView typed, const CodePage& codePage,
                       QByteArrayView current = {});

/// The field's constants or condition names that are true of these bytes.
QStringList trueNames(const Field& field, QByteArrayView bytes, const CodePage& codePage);

/// The bytes that a VALUE clause or a constant gives the field. Throws ValueError when it does not fit.
QByteArray encodeLiteral(const Field& field, const Literal& literal, const CodePage& codePage,
                         QByteArrayView current = {});

/// A whole record at its start: VALUE clauses where there are any, otherwise blanks and zeros.
QByteArray initialBytes(const Layout& layout, const CodePage& codePage);

} // namespace eyecatcher
