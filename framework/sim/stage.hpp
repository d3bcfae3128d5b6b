// Actors that sleep and wake on SimGrid's virtual clock. No other file knows of SimGrid.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "anchorsim/models/time.hpp"

namespace anchorsim::sim {

enum class ActorId : std::size_t {};

/// One simulation, from time 0. A process has one at a time, always on the same thread.
class Stage {
 public:
  /// Throws std::logic_error unless this thread could set a stage now.
  static void require_free();
  /// Whether this thread has simulated, or none has.
  static bool allows_this_thread();

  Stage();
  /// Has the scripts that are still asleep return.
  ~Stage();

  /// Adds an actor, which starts at time 0 on a small stack of its own.
  ActorId add(std::string name, std::function<void()> script);
  /// Runs until every script has returned, then throws the first exception that any of them threw.
  void run();
  /// The same, but only to the end of the tick `until`, which must not be before now.
  void run_until(Time until);
  /// When an actor next has its turn, or Time::forever() if all wait to be woken.
  Time next_turn() const;

  Time now() const;
  void wake(ActorId actor);

  // The rest is for the scripts.

  /// Sleeps until woken or until `until`, which must be after now; it may also return for no
  /// reason. False means that another actor has failed, and the script must return.
  [[nodiscard]] bool sleep(ActorId self, std::optional<Time> until);
  /// Does `work` on the stack that called `run`, which has room for a rule written in Python, and
  /// only after each actor that woke together with this one has had its turn. If `work` throws,
  /// the simulation has failed, and no more work is done.
  void on_main_stack(const std::function<void()>& work);

 private:
  struct Play;
  std::unique_ptr<Play> play_;
};

}  // namespace anchorsim::sim
