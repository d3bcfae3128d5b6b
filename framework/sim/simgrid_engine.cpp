#include "anchorsim/framework/sim/simgrid_engine.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <exception>
#include <simgrid/s4u/Actor.hpp>
#include <simgrid/s4u/Engine.hpp>
#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/NetZone.hpp>
#include <simgrid/s4u/Semaphore.hpp>
#include <stdexcept>
#include <utility>
#include <vector>

// This header compiles only after those above.
#include <simgrid/version.h>

#if __has_include(<simgrid/simcall.hpp>)
#include <simgrid/simcall.hpp>
#else
#include <simgrid/simix.hpp>
#endif

#include "anchorsim/models/ids.hpp"

// Defined only in a program that runs under AddressSanitizer.
extern "C" [[gnu::weak]] void __asan_init();

// SimGrid exports these two functions of its class Context, but installs no header for them.
[[gnu::weak]] void* simgrid_context() asm("_ZN7simgrid6kernel7context7Context4selfEv");
[[gnu::weak]] void set_simgrid_context(void* context) asm(
    "_ZN7simgrid6kernel7context7Context11set_currentEPS2_");

namespace anchorsim::sim {

namespace s4u = simgrid::s4u;

/// SimGrid allows one engine in the life of a process, so all simulations share this.
struct Platform {
  s4u::Engine* engine = nullptr;
  s4u::Host* host = nullptr;
  void* context = nullptr;  ///< What SimGrid keeps with the thread that made the engine.
};

struct ActorState {
  std::string name;
  std::function<void()> body;
  s4u::SemaphorePtr wakeup = s4u::Semaphore::create(0);
  Time wake_time;  ///< When the actor next runs.
};

namespace {

/// The clock is a double that counts ticks, and never goes back. It is exact up to this tick.
constexpr double last_exact_tick = 0x1p53;

/// The engine belongs to one thread of this process. That is marked by a flag and not by its id,
/// because a later thread may be given the same id.
std::atomic<pid_t> simulating_process = 0;
thread_local bool this_thread_simulates = false;
std::atomic<bool> engine_in_use = false;

/// A fork keeps only the thread that called it, which may then take over an idle engine.
bool may_take_engine() {
  return simulating_process == 0 ||
         (simulating_process != getpid() && !engine_in_use && set_simgrid_context != nullptr);
}

/// Puts back the signal handlers that SimGrid replaces with its own, which print to the user.
class SignalHandlerGuard {
 public:
  SignalHandlerGuard() {
    for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals[i], nullptr, &actions_[i]);
  }
  ~SignalHandlerGuard() {
    for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals[i], &actions_[i], nullptr);
  }

 private:
  static constexpr std::array signals{SIGINT, SIGSEGV, SIGBUS};
  std::array<struct sigaction, signals.size()> actions_{};
};

Platform make_platform() {
  if (s4u::Engine::has_instance()) {
    throw std::logic_error("cannot simulate in a process that has a SimGrid engine of its own");
  }
  std::vector<std::string> words{"anchorsim", "--log=root.thresh:critical",
                                 "--cfg=debug/clean-atexit:no", "--cfg=contexts/stack-size:64"};
  // AddressSanitizer cannot follow SimGrid's context switches, so there actors run as threads.
  if (__asan_init != nullptr) words.emplace_back("--cfg=contexts/factory:thread");
  std::vector<char*> argv;
  argv.reserve(words.size() + 1);
  for (std::string& word : words) argv.push_back(word.data());
  int argc = static_cast<int>(argv.size());
  argv.push_back(nullptr);

  const SignalHandlerGuard guard;
  Platform platform;
  platform.engine = new s4u::Engine(&argc, argv.data());
#if SIMGRID_VERSION_MAJOR >= 4
  s4u::NetZone* zone = platform.engine->get_netzone_root();
  platform.host = zone->add_host("site", 1);
#else
  s4u::NetZone* zone = s4u::create_empty_zone("world");
  platform.host = zone->create_host("site", 1);
#endif
  zone->seal();
  if (simgrid_context != nullptr) platform.context = simgrid_context();
  return platform;
}

Platform& the_platform() {
  static Platform platform = make_platform();
  return platform;
}

}  // namespace

struct SimGridEngine::Run {
  Platform& platform = the_platform();
  double start = s4u::Engine::get_clock();
  std::vector<ActorState> actors;
  std::exception_ptr failure;
  bool begun = false;
  bool over = false;

  double clock_at(Time time) const {
    const double clock = start + static_cast<double>(time.ticks());
    if (clock < last_exact_tick) return clock;
    throw std::runtime_error("the clock has run out: a process can simulate 285,000 years in all");
  }

  void begin() {
    if (std::exchange(begun, true)) return;
    for (ActorState& state : actors) {
      const std::function<void()> guarded_body = [this, &state] {
        run_catching(state.body);
        state.wake_time = Time::forever();
      };
      s4u::Actor::init(state.name, platform.host)->start(guarded_body);
    }
  }

  void wake_all() {
    for (ActorState& state : actors) state.wakeup->release();
  }

  /// An exception must not leave an actor: SimGrid would print a backtrace and abort.
  void run_catching(const std::function<void()>& work) {
    if (failure) return;
    try {
      work();
      return;
    } catch (...) {
      if (!failure) failure = std::current_exception();
    }
    wake_all();
  }
};

bool SimGridEngine::allows_this_thread() { return this_thread_simulates || may_take_engine(); }

void SimGridEngine::require_free() {
  if (engine_in_use || !allows_this_thread()) {
    throw std::logic_error("a process simulates one run at a time, always on the same thread");
  }
}

SimGridEngine::SimGridEngine() {
  if (may_take_engine() && simulating_process.exchange(getpid()) != getpid()) {
    this_thread_simulates = true;
    if (set_simgrid_context != nullptr) set_simgrid_context(the_platform().context);
  }
  require_free();
  run_ = std::make_unique<Run>();
  engine_in_use = true;
}

SimGridEngine::~SimGridEngine() {
  if (run_->begun && !run_->over) {
    run_->failure = std::make_exception_ptr(std::runtime_error("the simulation was given up"));
    run_->wake_all();
    run_->platform.engine->run();
  }
  engine_in_use = false;
}

ActorId SimGridEngine::add(std::string name, std::function<void()> body) {
  run_->actors.push_back({std::move(name), std::move(body)});
  return id_at<ActorId>(run_->actors.size() - 1);
}

void SimGridEngine::run() {
  run_->begin();
  run_->platform.engine->run();
  run_->over = true;
  if (run_->failure) std::rethrow_exception(run_->failure);
}

void SimGridEngine::run_until(Time until) {
  const double clock = run_->clock_at(until);
  run_->begin();
  run_->platform.engine->run_until(clock);
  if (run_->failure) std::rethrow_exception(run_->failure);
}

Time SimGridEngine::next_wake_time() const {
  return std::ranges::min_element(run_->actors, {}, &ActorState::wake_time)->wake_time;
}

Time SimGridEngine::now() const {
  return Time(static_cast<std::int64_t>(s4u::Engine::get_clock() - run_->start));
}

bool SimGridEngine::sleep(ActorId self, std::optional<Time> until) {
  if (run_->failure) return false;
  ActorState& state = run_->actors[index_of(self)];
  state.wake_time = until.value_or(Time::forever());
  if (!until) {
    state.wakeup->acquire();
  } else if (*until <= now()) {
    throw std::logic_error("an actor asked to be woken in the past");
  } else {
    state.wakeup->acquire_timeout(run_->clock_at(*until) - s4u::Engine::get_clock());
  }
  return !run_->failure;
}

void SimGridEngine::wake(ActorId actor) {
  ActorState& state = run_->actors[index_of(actor)];
  state.wake_time = now();
  state.wakeup->release();
}

void SimGridEngine::on_main_stack(const std::function<void()>& work) {
  // SimGrid's kernel answers calls on the main stack, once all the awake actors have made theirs.
  simgrid::kernel::actor::simcall_answered([this, &work] { run_->run_catching(work); });
}

}  // namespace anchorsim::sim
