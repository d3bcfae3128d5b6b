// What a vehicle tells of where it has been.
#pragma once

#include <optional>

#include "anchorsim/models/timetable.hpp"

namespace anchorsim::sim {

class Logbook {
 public:
  /// Appends to `log`, but for waypoints part-way along a lane that were passed at an unchanged
  /// velocity.
  void add(const Waypoint& waypoint, TimePath& log);
  /// Appends what `add` has kept back. For the end of the simulation.
  void finish(TimePath& log);

  const Waypoint& latest() const { return unlogged_ ? *unlogged_ : logged_; }

 private:
  void record(const Waypoint& waypoint, TimePath& log);

  bool begun_ = false;
  Waypoint logged_;  ///< The latest that went to the log.
  /// Reached, but whether it is worth logging depends on the waypoint after it.
  std::optional<Waypoint> unlogged_;
};

}  // namespace anchorsim::sim
