#include "core/programs/script/Ejector.h"

#include <QJSEngine>

#include <mutex>

#include <cxxabi.h>
#include <dlfcn.h>

namespace eyecatcher {
namespace {

/// It is ignored by default, and nothing else in the process uses it.
constexpr int ejectSignal = SIGURG;

thread_local Ejector::Landing* innermostLanding = nullptr;

std::terminate_handler usualTerminate = nullptr;

/// An exception cannot pass through compiled script code, so a refused allocation in there comes here.
[[noreturn]] void onTerminate()
{
    const std::type_info* thrown = abi::__cxa_current_exception_type();
    if (innermostLanding && thrown && *thrown == typeid(std::bad_alloc)) {
        abi::__cxa_end_catch();
        innermostLanding->ejector.eject();
    }
    usualTerminate();
    std::abort();
}

/// Null for code that the engine compiled.
const void* libraryAt(std::uintptr_t code)
{
    dl_find_object found{};
    // NOLINTNEXTLINE(performance-no-int-to-ptr): it comes from a register.
    return _dl_find_object(reinterpret_cast<void*>(code), &found) == 0 ? found.dlfo_link_map : nullptr;
}

/// Any other library, above all the allocator, may hold a lock that other threads need.
bool isInEngine([[maybe_unused]] const mcontext_t& registers)
{
#if defined(__x86_64__)
    const void* library = libraryAt(registers.gregs[REG_RIP]);
#elif defined(__aarch64__)
    const void* library = libraryAt(registers.pc);
#else
    const void* library = &registers;
#endif
    return !library || library == libraryAt(reinterpret_cast<std::uintptr_t>(&qjsEngine));
}

} // namespace

Ejector::Landing::Landing(Ejector& ejector) : ejector(ejector), outer(std::exchange(innermostLanding, this))
{
}

Ejector::Landing::~Landing()
{
    innermostLanding = outer;
}

Ejector::Ejector()
{
    static std::once_flag installed;
    std::call_once(installed, [] {
        struct sigaction action{};
        action.sa_sigaction = onSignal;
        // The handler does not return, so the signal must not be blocked while it runs.
        action.sa_flags = SA_SIGINFO | SA_RESTART | SA_NODEFER;
        sigaction(ejectSignal, &action, nullptr);
        usualTerminate = std::set_terminate(onTerminate);
    });
}

void Ejector::request()
{
    m_wanted = true;
    pthread_kill(m_thread, ejectSignal);
}

void Ejector::eject()
{
    m_ejected = true;
    siglongjmp(innermostLanding->place, 1);
}

double Ejector::threadSeconds() const
{
    clockid_t clock{};
    timespec used{};
    if (pthread_getcpuclockid(m_thread, &clock) == 0)
        clock_gettime(clock, &used);
    return double(used.tv_sec) + double(used.tv_nsec) / 1e9;
}

void Ejector::onSignal(int /*signal*/, siginfo_t* /*info*/, void* context)
{
    if (innermostLanding && innermostLanding->ejector.m_wanted &&
        isInEngine(static_cast<const ucontext_t*>(context)->uc_mcontext))
        innermostLanding->ejector.eject();
}

} // namespace eyecatcher
