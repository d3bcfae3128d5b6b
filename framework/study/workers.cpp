#include "anchorsim/framework/study/workers.hpp"

#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <limits>
#include <memory>
#include <system_error>
#include <thread>
#include <utility>

#include "anchorsim/framework/study/runner.hpp"
#include "anchorsim/plugins/fork.hpp"

namespace anchorsim {
namespace {

constexpr std::size_t no_claim = std::numeric_limits<std::size_t>::max();
constexpr std::chrono::milliseconds watch_interval(5);
constexpr double seconds_to_end = 10;  ///< For a worker's plugins, after its last run.
/// A longer gap between two looks at the workers means that all were suspended, as by Ctrl-Z.
constexpr double longest_gap = 1;

/// A counter in memory that forked processes share.
class SharedCounter {
 public:
  explicit SharedCounter(std::size_t value) {
    void* const memory =
        mmap(nullptr, sizeof(Counter), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) throw std::bad_alloc();
    counter_.reset(new (memory) Counter(value));
  }
  std::atomic<std::size_t>& operator*() const { return *counter_; }

 private:
  using Counter = std::atomic<std::size_t>;
  static_assert(Counter::is_always_lock_free);
  struct Unmap {
    void operator()(Counter* counter) const { munmap(counter, sizeof(Counter)); }
  };
  std::unique_ptr<Counter, Unmap> counter_;
};

std::string cause_of_death(int status) {
  if (!WIFSIGNALED(status))
    return fmt::format("its process exited with code {}", WEXITSTATUS(status));
  return fmt::format("its process died of signal {} ({})", WTERMSIG(status),
                     strsignal(WTERMSIG(status)));
}

void kill_and_reap(pid_t process) {
  kill(process, SIGKILL);
  while (waitpid(process, nullptr, 0) < 0 && errno == EINTR) continue;
}

class Crew {
 public:
  Crew(const StudyPlan& plan, const Registry& registry, const std::vector<RunIndex>& runs,
       const ResultWriter& results)
      : plan_(plan), registry_(registry), runs_(runs), results_(results) {}

  ~Crew() {
    for (const Worker& worker : workers_) {
      if (worker.process != 0) kill_and_reap(worker.process);
    }
  }

  void work(std::size_t jobs, const Watcher& watcher) {
    workers_.resize(std::min(jobs, runs_.size()));
    for (Worker& worker : workers_) start(worker);
    const auto busy = [](const Worker& worker) { return worker.process != 0; };
    auto looked = std::chrono::steady_clock::now();
    while (std::any_of(workers_.begin(), workers_.end(), busy)) {
      std::this_thread::sleep_for(watch_interval);
      // Ctrl-C reaches the workers too. Ask first, lest that be taken for a crash.
      if (!watcher()) return;
      const auto now = std::chrono::steady_clock::now();
      const std::chrono::duration<double> gap = now - std::exchange(looked, now);
      for (Worker& worker : workers_) {
        if (busy(worker)) look_after(worker);
        if (busy(worker)) keep_time(worker, std::min(gap.count(), longest_gap));
      }
    }
  }

 private:
  struct Worker {
    pid_t process = 0;
    SharedCounter claim{no_claim};  ///< The position in `runs_` that it is working on.
    std::size_t retrying = no_claim;
    std::size_t timed = no_claim;  ///< The claim that it was last seen with,
    double seconds = 0;            ///< and for how long.
  };

  /// Its first run is claimed for it, so that a plugin that hangs or dies at the fork fails a run.
  void start(Worker& worker) {
    if (*worker.claim == no_claim) *worker.claim = (*next_)++;
    if (*worker.claim >= runs_.size()) return;
    std::fflush(nullptr);
    const pid_t parent = getpid();
    const pid_t child = fork_with_plugins();
    if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start a worker");
    if (child > 0) {
      worker.process = child;
      worker.timed = no_claim;
      worker.seconds = 0;
      return;
    }
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    // The parent's handlers would clear away the parent's files.
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
      if (std::signal(signal, SIG_DFL) == SIG_IGN) std::signal(signal, SIG_IGN);
    }
    dup2(STDERR_FILENO, STDOUT_FILENO);  // What a rule prints is not the result.
    const bool served = getppid() == parent && serve(*worker.claim);
    std::fflush(nullptr);
    if (served) end_plugins_in_child();
    std::fflush(nullptr);
    _exit(served ? 0 : 3);
  }

  /// In the worker's process. An exception must not unwind into the parent's part of the stack.
  bool serve(std::atomic<std::size_t>& claim) const noexcept {
    try {
      Runner runner(plan_);
      for (; claim < runs_.size(); claim = (*next_)++) {
        const auto start = std::chrono::steady_clock::now();
        RunRecord record = runner.run(runs_[claim], registry_);
        const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
        results_.append({runs_[claim], std::move(record), took.count()});
      }
      return true;
    } catch (...) {
      return false;  // A full disk is told by the parent, when it fails to record this crash.
    }
  }

  void look_after(Worker& worker) {
    int status = 0;
    if (waitpid(worker.process, &status, WNOHANG) == 0) return;
    worker.process = 0;
    const std::size_t claim = *worker.claim;
    if (claim >= runs_.size()) return;
    if (worker.retrying == claim) {
      results_.append({runs_[claim], {RunStatus::crashed, cause_of_death(status)}});
      *worker.claim = no_claim;
    }
    worker.retrying = claim;
    start(worker);
  }

  /// The clock is kept here, where no rule can hold it up.
  void keep_time(Worker& worker, double gap) {
    const std::size_t claim = *worker.claim;
    worker.seconds = std::exchange(worker.timed, claim) == claim ? worker.seconds + gap : 0;
    const bool ending = claim >= runs_.size();
    const std::optional<double> limit = ending ? seconds_to_end : plan_.timeout;
    if (!limit || worker.seconds <= *limit) return;
    kill_and_reap(std::exchange(worker.process, 0));
    if (ending) return;
    // If it moved on at the last moment, its successor takes over the new claim.
    if (*worker.claim == claim) {
      const std::string reason = fmt::format("it was stopped at its timeout of {} s", *limit);
      results_.append({runs_[claim], {RunStatus::failed, reason}, worker.seconds});
      *worker.claim = no_claim;
    }
    start(worker);
  }

  const StudyPlan& plan_;
  const Registry& registry_;
  const std::vector<RunIndex>& runs_;
  const ResultWriter& results_;
  SharedCounter next_{0};  ///< The first position in `runs_` that no worker has claimed.
  std::vector<Worker> workers_;
};

}  // namespace

void work_through(const StudyPlan& plan, const Registry& registry,
                  const std::vector<RunIndex>& runs, std::size_t jobs, const ResultWriter& results,
                  const Watcher& watcher) {
  Crew(plan, registry, runs, results).work(jobs, watcher);
}

}  // namespace anchorsim
