// What Ctrl-C and other requests to end do to the program.
#pragma once

namespace anchorsim::cli {

/// From now on they remove any half-written output, and then end the program as they would have.
void end_tidily_on_signals();

/// While one exists, the first Ctrl-C or SIGTERM is only noted, and takes effect when it goes.
class DeferredInterrupt {
 public:
  DeferredInterrupt();
  ~DeferredInterrupt();
  DeferredInterrupt(const DeferredInterrupt&) = delete;
  DeferredInterrupt& operator=(const DeferredInterrupt&) = delete;

  static bool noted();
};

}  // namespace anchorsim::cli
