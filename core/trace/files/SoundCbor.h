#pragma once

#include <QCborValue>

namespace eyecatcher {

/// Decodes CBOR from a file that may be hostile. Qt 6.4 reserves whatever length an item claims, and can
/// crash on one that is cut short, so the bytes are walked first. Throws ValueError.
QCborValue decodeSoundCbor(const QByteArray& bytes);

} // namespace eyecatcher
