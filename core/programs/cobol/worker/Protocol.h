#pragma once

// The workbench and a worker share one file: an Exchange, then a mirror of the task's storage. They take
// turns, and wake each other with one byte on a socket. The worker runs the user's code, so the workbench
// checks everything that it reads here, and the task's real storage is never within the worker's reach.

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace eyecatcher::cobol::wire {

/// The worker's file descriptors. The lifeline is a pipe that closes only when the workbench has gone.
constexpr int turnFile = 3;
constexpr int memoryFile = 4;
constexpr int lifelineFile = 5;

constexpr std::uint32_t mirrorAddress = 0x20000000;
constexpr std::uint32_t mirrorLength = 0x20000000;
/// The bytes after each area that hold a pattern, to show an overrun.
constexpr std::uint32_t guardLength = 256;

constexpr std::size_t mostRecords = 8192;
constexpr std::size_t mostOperands = 64;
constexpr std::size_t mostUses = 200'000;
constexpr std::size_t mostAreas = 300'000;
constexpr std::size_t mostWrites = 16'384;

enum class Event : std::uint32_t {
    Ended,
    /// The program reached something that the workbench does for it: Translation::sites.
    Site,
    Statement,
    /// The program failed one of COBOL's checks; `text` says which.
    Check,
    /// It touched `faultAddress`, which is in no area.
    BadAddress,
    /// The worker could not load it; `text` says why.
    NotLoaded,
};

struct Span {
    std::uint32_t address;
    std::uint32_t length;
};

/// The offset and length of the bytes from the first that differs to the last.
inline Span difference(const char* left, const char* right, std::uint32_t length)
{
    if (length == 0 || std::memcmp(left, right, length) == 0)
        return {};
    std::uint32_t from = 0;
    for (const std::uint32_t stride : {1024U, 32U, 1U}) {
        while (length - from > stride && std::memcmp(left + from, right + from, stride) == 0)
            from += stride;
        while (length - from > stride &&
               std::memcmp(left + length - stride, right + length - stride, stride) == 0)
            length -= stride;
    }
    return {from, length - from};
}

/// Bytes that a statement names. The worker compares them before and after, to learn which line wrote what.
struct Use {
    std::uint32_t statement;
    std::uint32_t record;
    std::uint32_t offset;
    /// 0 for an item that is declared only to reach what lies beyond it.
    std::uint32_t length;
    bool stores;
    bool inLinkage;
};

struct Write {
    std::uint32_t use;
    /// Where the use's record was.
    std::uint32_t base;
    Span span;
    /// Into Exchange::written.
    std::uint32_t at;
};

/// Bits that a statement passes with its number.
constexpr int arithmetic = 1;
constexpr int displays = 2;
constexpr int handlesSize = 4;

/// The translated program declares this too, as EC--CONTROL.
struct Control {
    /// 0 to go on, a label's number to go there, or -1 to leave the program.
    std::int64_t next;
    /// What a CALL found: whether the program is missing, and its RETURN-CODE.
    std::int64_t missing;
    std::int64_t returnCode;
    std::array<std::int64_t, mostOperands> values;
    /// The address of each record.
    std::array<std::uint32_t, mostRecords> records;
};

enum Side : std::uint8_t { WorkbenchSide, WorkerSide };

struct Exchange {
    std::atomic<Side> turn;
    /// By side: it needs the byte to notice its turn.
    std::array<std::atomic<bool>, 2> asleep;

    /// The state of FUNCTION RANDOM.
    std::uint32_t random;

    /// From the workbench: start `module`, leaving any program that is waiting.
    bool start;
    std::int32_t startLabel;
    bool stepping;
    bool tracing;
    bool checksRanges;
    /// How much of the mirror may be touched.
    std::uint32_t reach;
    std::uint32_t recordCount;
    std::uint32_t useCount;
    std::uint32_t areaCount;

    /// From the worker.
    Event event;
    bool displayed;
    std::uint32_t statement;
    std::uint32_t site;
    std::uint32_t faultAddress;
    /// The use that was at fault, or -1.
    std::int32_t faultUse;
    std::int32_t returnCode;
    std::uint32_t writeCount;
    std::array<Span, mostOperands> operands;

    Control control;
    std::array<char, 4096> module;
    std::array<char, 64> entry;
    std::array<char, 512> text;
    /// Given only with a module that the worker has not loaded yet.
    std::array<Use, mostUses> uses;
    /// The live areas, in order of address.
    std::array<Span, mostAreas> areas;
    std::array<Write, mostWrites> writes;
    std::array<char, std::size_t(1) << 20> written;
};

/// Where the mirror starts in the file.
constexpr std::size_t mirrorOffset = std::size_t(16) << 20;
static_assert(sizeof(Exchange) <= mirrorOffset);

} // namespace eyecatcher::cobol::wire
