#include "core/view/DataFile.h"

#include "core/text/CodePage.h"
#include "core/text/TextFile.h"
#include "core/view/HexText.h"

namespace eyecatcher {
namespace {

bool spellsHex(const QByteArray& bytes, const QString& path)
{
    constexpr int sample = 16384;
    try {
        const TextFile file = decodeTextFile(bytes.left(sample), path);
        // Zoned numbers in EBCDIC read as digits, and are data.
        return !file.codePage->isEbcdic() && beginsAsHex(file.text);
    } catch (const InputError&) {
        return false;
    }
}

} // namespace

DataFile readDataFile(const QString& path, DataFormat format)
{
    const QByteArray bytes = readFile(path);
    if (format == DataFormat::Detect) {
        const bool hex = path.endsWith(".hex", Qt::CaseInsensitive) ||
                         (!path.endsWith(".bin", Qt::CaseInsensitive) && spellsHex(bytes, path));
        format = hex ? DataFormat::Hex : DataFormat::Binary;
    }
    if (format == DataFormat::Binary)
        return {bytes};
    const ParsedHex parsed = parseHex(decodeTextFile(bytes, path).text, path);
    return {parsed.bytes, parsed.address, DataFormat::Hex};
}

} // namespace eyecatcher
