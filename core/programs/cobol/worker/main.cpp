#include "core/programs/cobol/worker/Runtime.h"
#include "core/programs/cobol/worker/Turn.h"

#include <dlfcn.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <map>
#include <string>
#include <thread>

namespace eyecatcher::cobol::worker {
namespace {

/// Any address, with any subscript, lands in this much before the task's address 0 or twice it after.
constexpr std::size_t margin = std::size_t(4) << 30;
constexpr rlim_t mostOutput = rlim_t(4) << 20;

void passTurn()
{
    // libcob leaves a DISPLAY WITH NO ADVANCING in the buffer, where the next task would find it.
    if (runtime().exchange->displayed)
        std::fflush(stdout);
    wire::passTurn(*runtime().exchange, wire::WorkbenchSide, wire::turnFile);
}

void awaitTurn()
{
    Runtime& state = runtime();
    wire::Answer answer{};
    while ((answer = wire::awaitTurn(*state.exchange, wire::WorkerSide, wire::turnFile)) !=
           wire::Answer::Turn) {
        if (answer == wire::Answer::Died)
            _exit(0);
    }
    const std::uint32_t reach = state.exchange->reach;
    if (reach != state.reach) {
        const auto [low, high] = std::minmax(reach, state.reach);
        mprotect(state.origin + wire::mirrorAddress + low, high - low,
                 reach == high ? PROT_READ | PROT_WRITE : PROT_NONE);
        state.reach = reach;
    }
    state.watch.renew();
}

void onBadAccess(int /*signal*/, siginfo_t* info, void* /*context*/)
{
    Runtime& state = runtime();
    state.exchange->faultAddress =
        std::uint32_t(std::uintptr_t(info->si_addr) - std::uintptr_t(state.origin));
    state.exchange->faultUse = -1;
    fail(wire::Event::BadAddress);
}

/// After the first module has brought libcob, whose own signal handlers are then replaced.
void startLibcob()
{
    libcob<void(int, char**)>("cob_init")(0, nullptr);
    runtime().parameterCount = libcob<int()>("cob_get_num_params");
    runtime().parameterSize = libcob<int(int)>("cob_get_param_size");
    runtime().parameterData = libcob<void*(int)>("cob_get_param_data");
    struct sigaction action{};
    action.sa_sigaction = onBadAccess;
    action.sa_flags = SA_SIGINFO | SA_RESETHAND;
    sigaction(SIGSEGV, &action, nullptr);
    sigaction(SIGBUS, &action, nullptr);
}

Module load(wire::Exchange& exchange)
{
    void* library = dlopen(exchange.module.data(), RTLD_NOW | RTLD_GLOBAL);
    void* entry = library ? dlsym(library, exchange.entry.data()) : nullptr;
    if (!entry) {
        std::snprintf(exchange.text.data(), exchange.text.size(), "%s", dlerror());
        fail(wire::Event::NotLoaded);
    }
    if (!runtime().parameterCount)
        startLibcob();
    Module module{reinterpret_cast<decltype(Module::entry)>(entry),
                  {exchange.uses.begin(), exchange.uses.begin() + exchange.useCount}};
    for (std::uint32_t index = 0; index < exchange.useCount; ++index)
        module.firstUse.resize(module.uses[index].statement + 1, index);
    module.firstUse.push_back(exchange.useCount);
    return module;
}

bool mapMemory()
{
    void* shared =
        mmap(nullptr, sizeof(wire::Exchange), PROT_READ | PROT_WRITE, MAP_SHARED, wire::memoryFile, 0);
    void* space = mmap(nullptr, 3 * margin, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (shared == MAP_FAILED || space == MAP_FAILED)
        return false;
    runtime().exchange = static_cast<wire::Exchange*>(shared);
    runtime().origin = static_cast<char*>(space) + margin;
    return mmap(runtime().origin + wire::mirrorAddress, wire::mirrorLength, PROT_NONE, MAP_SHARED | MAP_FIXED,
                wire::memoryFile, wire::mirrorOffset) != MAP_FAILED &&
           close(wire::memoryFile) == 0;
}

/// Even a program that loops must not outlive the workbench.
void followLifeline()
{
    pollfd lifeline{wire::lifelineFile, POLLIN, 0};
    while (poll(&lifeline, 1, -1) < 0 && errno == EINTR) {
    }
    _exit(0);
}

void limitResources()
{
    const rlimit noCore{0, 0};
    const rlimit output{mostOutput, mostOutput};
    setrlimit(RLIMIT_CORE, &noCore);
    setrlimit(RLIMIT_FSIZE, &output);
    std::signal(SIGXFSZ, SIG_IGN);
}

[[noreturn]] void serve()
{
    Runtime& state = runtime();
    wire::Exchange& exchange = *state.exchange;
    std::map<std::string, Module> modules;
    for (awaitTurn();;) {
        exchange.start = false;
        const auto [module, isNew] = modules.try_emplace(exchange.entry.data());
        if (isNew)
            module->second = load(exchange);
        state.module = &module->second;
        for (std::uint32_t record = 0; record < exchange.recordCount; ++record)
            bindRecord(record);
        // When a program is started, `next` is the label that it starts at.
        exchange.control.next = exchange.startLabel;
        const int returnCode = state.module->entry(&exchange.control, state.pointers.data());
        // Indexes and special registers are all that the module keeps for itself.
        static const auto cancel = libcob<void(const char*)>("cob_cancel");
        cancel(module->first.c_str());
        if (!exchange.start) {
            exchange.returnCode = returnCode;
            report(wire::Event::Ended);
        }
    }
}

} // namespace

Runtime& runtime()
{
    static Runtime state;
    return state;
}

void report(wire::Event event)
{
    runtime().watch.close();
    runtime().exchange->event = event;
    passTurn();
    awaitTurn();
}

void fail(wire::Event event)
{
    runtime().watch.close();
    runtime().exchange->event = event;
    passTurn();
    _exit(0);
}

void bindRecord(std::uint32_t record)
{
    // The top bit of a 31-bit address is no part of it.
    runtime().pointers[record] =
        runtime().origin + (runtime().exchange->control.records[record] & 0x7FFFFFFF);
}

} // namespace eyecatcher::cobol::worker

int main()
{
    using namespace eyecatcher::cobol::worker;
    if (!mapMemory()) {
        std::perror("eyecatcher-cobol is started by eyecatcher, and cannot map the storage that it shares");
        return 2;
    }
    limitResources();
    std::thread(followLifeline).detach();
    serve();
}
