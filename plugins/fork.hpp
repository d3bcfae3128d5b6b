// Forks a process that may have plugins loaded. Python must be told, or the child can deadlock.
#pragma once

#include <sys/types.h>

namespace anchorsim {

/// Returns as fork() does. The child must end with _exit().
pid_t fork_with_plugins();

/// In the child, before _exit(): lets the threads of Python rules end, calls the `atexit` functions
/// registered since the fork, and flushes open files. A rule can make this last for ever.
void end_plugins_in_child() noexcept;

}  // namespace anchorsim
