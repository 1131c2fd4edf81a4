#include "core/text/AsciiStorage.h"

#include "core/text/CodePage.h"

#include <algorithm>

namespace eyecatcher {

AsciiStorage::AsciiStorage(const CodePage& page)
{
    std::array<bool, 256> taken{};
    std::vector<int> homeless;
    const auto pair = [&](int byte, int place) {
        toStorage[byte] = char(place);
        toHost[place] = char(byte);
        taken[place] = true;
    };
    for (int byte = 0; byte < 256; ++byte) {
        const char16_t character = page.character(char(byte)).unicode();
        if (character < 256 && !taken[character])
            pair(byte, character);
        else
            homeless.push_back(byte);
    }
    for (const int byte : homeless)
        pair(byte, int(std::ranges::find(taken, false) - taken.begin()));
}

} // namespace eyecatcher
