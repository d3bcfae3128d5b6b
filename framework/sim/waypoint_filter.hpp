// Keeps a vehicle's log short, by leaving out the waypoints that their neighbours imply.
#pragma once

#include <optional>

#include "anchorsim/models/timetable.hpp"

namespace anchorsim::sim {

class WaypointFilter {
 public:
  /// Appends the waypoint to `log`, unless it lies part-way along a lane and was passed at an
  /// unchanged velocity. Only the next waypoint shows that, so one may be kept back until then.
  void add(Waypoint waypoint, TimePath& log);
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
