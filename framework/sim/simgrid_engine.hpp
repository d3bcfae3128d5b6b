// Runs actors that sleep and wake on SimGrid's virtual clock. No other file includes SimGrid.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "anchorsim/models/time.hpp"

namespace anchorsim::sim {

enum class ActorId : std::size_t {};

/// The clock and the actors of one simulation, from time 0. A process can have only one at a time,
/// and always on the same thread.
class SimGridEngine {
 public:
  /// Throws std::logic_error unless this thread could construct an engine now.
  static void require_free();
  /// Whether this thread has simulated, or none has.
  static bool allows_this_thread();

  SimGridEngine();
  /// Wakes the actors that are still asleep, so that their bodies return.
  ~SimGridEngine();

  /// Adds an actor, whose body starts at time 0 on a small stack of its own.
  ActorId add(std::string name, std::function<void()> body);
  /// Runs until every body has returned, then throws the first exception that any of them threw.
  void run();
  /// The same, but only to the end of the tick `until`, which must not be before now.
  void run_until(Time until);
  /// When an actor next runs, or Time::forever() if all wait to be woken.
  Time next_wake_time() const;

  Time now() const;
  void wake(ActorId actor);

  // Only actors may call the rest.

  /// Sleeps until woken or until `until`, which must be after now. It may also wake spuriously.
  /// False means that another actor has failed, and the body must return.
  [[nodiscard]] bool sleep(ActorId self, std::optional<Time> until);
  /// Does `work` on the stack that called `run`, which has room for a rule written in Python, and
  /// only after each actor that woke together with this one has run. If `work` throws, the
  /// simulation has failed, and no more work is done.
  void on_main_stack(const std::function<void()>& work);

 private:
  struct Run;
  std::unique_ptr<Run> run_;
};

}  // namespace anchorsim::sim
