// The program allocates with jemalloc, whose size classes do not fragment as traces come and go. Traces are
// made on one thread and dropped much later; with an arena for each thread, the room that they leave would be
// of no use to the next thread, and memory would grow well past the traffic budget.

extern "C" {
// NOLINTNEXTLINE(readability-identifier-naming): the name is jemalloc's.
const char* malloc_conf = "narenas:1";
}
