#include "anchorsim/framework/sim/stage.hpp"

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

// This one needs the others first.
#include <simgrid/version.h>

#if __has_include(<simgrid/simcall.hpp>)
#include <simgrid/simcall.hpp>
#else
#include <simgrid/simix.hpp>
#endif

#include "anchorsim/models/ids.hpp"

// Defined only in a program that runs under AddressSanitizer.
extern "C" [[gnu::weak]] void __asan_init();

namespace anchorsim::sim {

namespace s4u = simgrid::s4u;

/// SimGrid allows one engine in the life of a process, so all simulations share this.
struct Platform {
  s4u::Engine* engine = nullptr;
  s4u::Host* host = nullptr;
};

struct Player {
  std::string name;
  std::function<void()> script;
  s4u::SemaphorePtr bell = s4u::Semaphore::create(0);
  Time turn;  ///< When it next runs.
};

namespace {

/// The clock is a double that counts ticks, and never goes back. Up to here it counts exactly.
constexpr double last_exact_tick = 0x1p53;

/// SimGrid keeps its state with the thread that made the engine. A thread's id would not tell which
/// that is, since a later thread may get the same.
std::atomic<bool> some_thread_simulates = false;
thread_local bool this_thread_simulates = false;
thread_local bool stage_is_set = false;

/// Puts back the signal handlers that SimGrid replaces with its own, which print to the user.
class KeptSignals {
 public:
  KeptSignals() {
    for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals[i], nullptr, &actions_[i]);
  }
  ~KeptSignals() {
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
  // The sanitizer cannot follow SimGrid from stack to stack, but it knows threads.
  if (__asan_init != nullptr) words.emplace_back("--cfg=contexts/factory:thread");
  std::vector<char*> argv;
  argv.reserve(words.size() + 1);
  for (std::string& word : words) argv.push_back(word.data());
  int argc = static_cast<int>(argv.size());
  argv.push_back(nullptr);

  const KeptSignals kept;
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
  return platform;
}

Platform& the_platform() {
  static Platform platform = make_platform();
  return platform;
}

}  // namespace

struct Stage::Play {
  Platform& platform = the_platform();
  double start = s4u::Engine::get_clock();
  std::vector<Player> players;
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
    for (Player& player : players) {
      const std::function<void()> part = [this, &player] {
        attempt(player.script);
        player.turn = Time::forever();
      };
      s4u::Actor::init(player.name, platform.host)->start(part);
    }
  }

  void wake_all() {
    for (Player& player : players) player.bell->release();
  }

  /// An exception must not leave an actor: SimGrid would print a backtrace and abort.
  void attempt(const std::function<void()>& work) {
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

bool Stage::allows_this_thread() { return this_thread_simulates || !some_thread_simulates; }

void Stage::require_free() {
  if (stage_is_set || !allows_this_thread()) {
    throw std::logic_error("a process simulates one run at a time, always on the same thread");
  }
}

Stage::Stage() {
  if (!some_thread_simulates.exchange(true)) this_thread_simulates = true;
  require_free();
  play_ = std::make_unique<Play>();
  stage_is_set = true;
}

Stage::~Stage() {
  if (play_->begun && !play_->over) {
    play_->failure = std::make_exception_ptr(std::runtime_error("the simulation was given up"));
    play_->wake_all();
    play_->platform.engine->run();
  }
  stage_is_set = false;
}

ActorId Stage::add(std::string name, std::function<void()> script) {
  play_->players.push_back({std::move(name), std::move(script)});
  return id_at<ActorId>(play_->players.size() - 1);
}

void Stage::run() {
  play_->begin();
  play_->platform.engine->run();
  play_->over = true;
  if (play_->failure) std::rethrow_exception(play_->failure);
}

void Stage::run_until(Time until) {
  const double clock = play_->clock_at(until);
  play_->begin();
  play_->platform.engine->run_until(clock);
  if (play_->failure) std::rethrow_exception(play_->failure);
}

Time Stage::next_turn() const {
  return std::ranges::min_element(play_->players, {}, &Player::turn)->turn;
}

Time Stage::now() const {
  return Time(static_cast<std::int64_t>(s4u::Engine::get_clock() - play_->start));
}

bool Stage::sleep(ActorId self, std::optional<Time> until) {
  if (play_->failure) return false;
  Player& player = play_->players[index_of(self)];
  player.turn = until.value_or(Time::forever());
  if (!until) {
    player.bell->acquire();
  } else if (*until <= now()) {
    throw std::logic_error("an actor asked to be woken in the past");
  } else {
    player.bell->acquire_timeout(play_->clock_at(*until) - s4u::Engine::get_clock());
  }
  return !play_->failure;
}

void Stage::wake(ActorId actor) {
  Player& player = play_->players[index_of(actor)];
  player.turn = now();
  player.bell->release();
}

void Stage::on_main_stack(const std::function<void()>& work) {
  // SimGrid's kernel answers calls on the main stack, once all the awake actors have made theirs.
  simgrid::kernel::actor::simcall_answered([this, &work] { play_->attempt(work); });
}

}  // namespace anchorsim::sim
