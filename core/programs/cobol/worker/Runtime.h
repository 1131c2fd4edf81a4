#pragma once

// The worker is a small program without Qt that runs one compiled module at a time. It links to nothing of
// GnuCOBOL's: the module brings libcob with it.

#include "core/programs/cobol/worker/Protocol.h"

#include <dlfcn.h>

#include <span>
#include <vector>

namespace eyecatcher::cobol::worker {

/// Compares the bytes that a statement names before and after it runs, and lists what changed.
class Watch {
public:
    /// Once for each turn, so that a long loop soon runs at full speed.
    void renew();
    /// `first` is the index of the first use. Fails when one is in no area.
    void open(std::span<const wire::Use> uses, std::uint32_t first);
    /// False when something was written past the end of its area.
    bool close();

private:
    std::vector<wire::Write> m_open;
    std::vector<char> m_before;
    std::uint32_t m_written = 0;
    std::int64_t m_budget = 0;
};

struct Module {
    int (*entry)(wire::Control* control, char** pointers) = nullptr;
    std::vector<wire::Use> uses;
    /// Where each statement's uses start, and then where the last one's end.
    std::vector<std::uint32_t> firstUse;
};

struct Runtime {
    wire::Exchange* exchange = nullptr;
    /// The task's address 0.
    char* origin = nullptr;
    std::uint32_t reach = 0;
    const Module* module = nullptr;
    int (*parameterSize)(int) = nullptr;
    int (*parameterCount)() = nullptr;
    void* (*parameterData)(int) = nullptr;
    /// Of the statement that is running.
    int traits = 0;
    bool raisedToPower = false;
    Watch watch;
    /// The real address of each record, which the program declares as EC--POINTERS.
    std::array<char*, wire::mostRecords> pointers{};
};

Runtime& runtime();

/// A function of libcob, once a module has been loaded.
template <typename Function>
Function* libcob(const char* name)
{
    return reinterpret_cast<Function*>(dlsym(RTLD_DEFAULT, name));
}

/// Gives the turn to the workbench, and waits for it to come back.
void report(wire::Event event);
[[noreturn]] void fail(wire::Event event);
void bindRecord(std::uint32_t record);

} // namespace eyecatcher::cobol::worker
