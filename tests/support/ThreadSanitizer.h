#pragma once

// For a test that starts a process and also has threads. QProcess shares its memory with the child until that
// execs, so ThreadSanitizer takes the parent for the child, stops following it, and reports false races.
#ifdef __SANITIZE_THREAD__
#define SKIP_UNDER_THREAD_SANITIZER() QSKIP("ThreadSanitizer cannot follow a process that has used QProcess")
#else
#define SKIP_UNDER_THREAD_SANITIZER() static_cast<void>(0)
#endif
