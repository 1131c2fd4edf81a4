#pragma once

#include <QByteArray>
#include <QString>

namespace eyecatcher {

enum class DataFormat { Detect, Binary, Hex };

struct DataFile {
    QByteArray bytes;
    /// The address at which a dump begins, otherwise 0.
    quint32 address = 0;
    /// How the file was read: Binary or Hex.
    DataFormat format = DataFormat::Binary;
};

/// Reads records from a binary file, or from text that spells them in hex (see `parseHex`). Detect takes .hex
/// as hex and .bin as binary, and any other file as hex when it is text, not EBCDIC, that begins as hex does.
/// Throws InputError.
DataFile readDataFile(const QString& path, DataFormat format = DataFormat::Detect);

} // namespace eyecatcher
