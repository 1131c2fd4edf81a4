#pragma once

// The engine notices an interrupt only between a script's own instructions. A built-in function, such as a
// regular expression that backtracks, can run for years without looking. The one way out is for a signal to
// jump over it, after which that engine can be neither used nor destroyed. The same happens when the system
// refuses the engine memory.

#include <atomic>
#include <csetjmp>
#include <csignal>

#include <pthread.h>

namespace eyecatcher {

/// Belongs to the thread that made it.
class Ejector {
public:
    /// Where `eject` lands. `sigsetjmp(landing.place, 0)` must follow at once, in the same function.
    struct Landing {
        explicit Landing(Ejector& ejector);
        ~Landing();
        Landing(const Landing&) = delete;
        Landing& operator=(const Landing&) = delete;

        Ejector& ejector;
        Landing* outer;
        sigjmp_buf place{};
    };

    Ejector();

    /// From any thread. Nothing happens unless the engine's own code is running just then, so ask again.
    void request();
    void cancel() { m_wanted = false; }
    /// To the innermost landing, now.
    [[noreturn]] void eject();
    /// For an exception that has passed through the engine, which leaves it no better off.
    void abandon() { m_ejected = true; }
    bool hasEjected() const { return m_ejected; }
    /// The processor time that the thread has used.
    double threadSeconds() const;

private:
    static void onSignal(int signal, siginfo_t* info, void* context);

    pthread_t m_thread = pthread_self();
    std::atomic<bool> m_wanted = false;
    std::atomic<bool> m_ejected = false;
};

} // namespace eyecatcher
