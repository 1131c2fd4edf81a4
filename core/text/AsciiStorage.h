#pragma once

#include <array>

namespace eyecatcher {

class CodePage;

using ByteMap = std::array<char, 256>;

/// Between the region's page and Latin-1, one to one. A character that Latin-1 lacks, such as the euro of
/// 1140, takes a place that would otherwise be unused.
struct AsciiStorage {
    ByteMap toStorage{};
    ByteMap toHost{};

    explicit AsciiStorage(const CodePage& page);
};

} // namespace eyecatcher
