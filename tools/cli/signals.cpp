#include "cli/signals.hpp"

#include <csignal>

#include "anchorsim/framework/files/output_file.hpp"

namespace anchorsim::cli {
namespace {

volatile std::sig_atomic_t deferring = 0;
volatile std::sig_atomic_t deferred_signal = 0;

void on_request_to_end(int signal) {
  // A hang-up is not put off: a study's Slurm jobs should outlive the login that began them.
  if (deferring != 0 && deferred_signal == 0 && signal != SIGHUP) {
    deferred_signal = signal;
    return;
  }
  remove_unfinished_outputs();  // NOLINT(bugprone-signal-handler): it is made for this
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

void end_tidily_on_signals() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    // One that is ignored, as under nohup, stays so.
    if (std::signal(signal, on_request_to_end) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
  std::signal(SIGXFSZ, SIG_IGN);  // A limit on the size of files is then told like a full disk.
}

DeferredInterrupt::DeferredInterrupt() { deferring = 1; }

DeferredInterrupt::~DeferredInterrupt() {
  deferring = 0;
  if (deferred_signal != 0) std::raise(deferred_signal);
}

bool DeferredInterrupt::noted() { return deferred_signal != 0; }

}  // namespace anchorsim::cli
