#pragma once

#include "core/layout/Layout.h"

#include <QByteArrayView>
#include <QVarLengthArray>

#include <functional>
#include <vector>

namespace eyecatcher {

class CodePage;

/// Subscripts of the tables around a field, outermost first, counted from 1 as in COBOL.
using Subscripts = QVarLengthArray<int, 3>;

/// Where one instance of a field lies in a record's data. It may reach past the end of that data.
struct Occurrence {
    int field = 0;
    int offset = 0;
    int length = 0;
    Subscripts subscripts;
    /// In the result of `place`: the index of the occurrence that contains this one, or -1.
    int parent = -1;
};

/// A layout over bytes. The bytes are borrowed, and may be fewer or more than the layout's length.
struct RecordData {
    const Layout& layout;
    QByteArrayView bytes;
    const CodePage& codePage;

    /// The part of the occurrence that lies within the data.
    QByteArrayView bytesOf(const Occurrence& occurrence) const;
    bool holds(const Occurrence& occurrence) const;
};

/// Every occurrence of every field, in declaration order, with variable tables at their live count.
std::vector<Occurrence> place(const RecordData& record);

/// Visits what `place` lists, reading each count only when its table is reached, so that `visit` may write
/// the bytes as it goes. Groups are given at their largest length.
void visitOccurrences(const RecordData& record, const std::function<void(const Occurrence&)>& visit);

/// The live number of elements of a table: its count field's value, kept within the declared range.
int liveCount(const RecordData& record, int table, const Subscripts& outer = {});

/// One occurrence, without placing the rest. Throws ValueError when the subscripts do not fit.
/// As in COBOL, a subscript may pass the live count, up to the declared largest.
Occurrence occurrenceOf(const RecordData& record, int field, const Subscripts& subscripts = {});

/// Resolves what a user types: "ACCT-BAL", "acct_bal", "HISTORY.AMOUNT(2)", "HISTORY(2).AMOUNT", "CELL(1,3)".
/// Throws ValueError for a name that is unknown (suggesting the nearest) or ambiguous (listing the paths).
Occurrence findOccurrence(const RecordData& record, QStringView reference);

/// "AMOUNT(2)", and with its groups "ACCT.HISTORY(2).AMOUNT". `findOccurrence` accepts the second.
QString occurrenceName(const Layout& layout, const Occurrence& occurrence);
QString occurrencePath(const Layout& layout, const Occurrence& occurrence);

} // namespace eyecatcher
