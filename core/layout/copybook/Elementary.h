#pragma once

#include "core/layout/copybook/Entry.h"

namespace eyecatcher::cobol {

/// An entry's own clauses over those of its groups. Throws InputError when the usages contradict.
Representation inherit(const Representation& outer, const Entry& entry);

/// Fills in what the picture and usage of an elementary item decide: type, length, digits, scale and sign.
/// Throws InputError when they do not go together.
void describeElementary(const Entry& entry, const Representation& representation, Field& field);

/// The boundary on which SYNC puts the field; 1 when it needs none.
int boundaryOf(const Field& field);

/// Cuts a text VALUE to the field, as the compiler does. Throws InputError for any other that does not fit.
void fitInitialValue(Field& field, const Location& where);

} // namespace eyecatcher::cobol
