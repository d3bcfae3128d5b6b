// A vehicle that keeps exactly to the times in its orders, and logs the waypoints that it reaches.
#pragma once

#include <cstddef>
#include <deque>
#include <optional>

#include "anchorsim/framework/sim/waypoint_filter.hpp"
#include "anchorsim/planner/dispatcher.hpp"

namespace anchorsim::sim {

class TimedVehicle {
 public:
  /// Drives up to `now`, and takes the order. Throws std::logic_error if that would change the
  /// past.
  void take_order(const Order& order, Time now, TimePath& log);

  /// Appends the waypoints reached up to `now` to `log`. A wait with a pickup or a delivery ahead
  /// is marked as held.
  void drive(Time now, TimePath& log);

  /// When the present straight run ends, or the present loading or unloading. Absent when parked.
  std::optional<Time> next_report() const;

  /// Appends what `drive` has kept back. For the end of the simulation.
  void finish(TimePath& log) { filter_.finish(log); }

 private:
  /// Splits a wait at `now`, when the vehicle gets or loses its work. Only the part with work is
  /// logged as held.
  void end_wait(Time now, TimePath& log);
  void reach(Waypoint waypoint, TimePath& log);

  std::deque<Waypoint> ahead_;
  std::size_t reached_ = 0;       ///< Waypoints, since the start of the run.
  std::size_t events_ahead_ = 0;  ///< Pickups and deliveries in `ahead_`.
  bool had_work_ = false;         ///< Since the latest waypoint.
  WaypointFilter filter_;
};

}  // namespace anchorsim::sim
