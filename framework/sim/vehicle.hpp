// A vehicle that carries out its orders and tells which waypoints it has reached.
#pragma once

#include <cstddef>
#include <deque>
#include <optional>

#include "anchorsim/framework/sim/logbook.hpp"
#include "anchorsim/planner/dispatcher.hpp"

namespace anchorsim::sim {

class Vehicle {
 public:
  /// Drives up to `now`, and takes the order. Throws std::logic_error if that would change the
  /// past.
  void obey(const Order& order, Time now, TimePath& log);

  /// Appends the waypoints reached up to `now` to `log`. A wait with a pickup or a delivery ahead
  /// is marked as held.
  void drive(Time now, TimePath& log);

  /// When the present straight run ends, or the present loading or unloading. Absent when parked.
  std::optional<Time> next_stop() const;

  /// Appends what `drive` has kept back. For the end of the simulation.
  void finish(TimePath& log) { logbook_.finish(log); }

 private:
  /// Where the vehicle gets or loses its work while it waits, ends that wait and begins another.
  void end_wait(Time now, TimePath& log);
  void reach(Waypoint waypoint, TimePath& log);

  std::deque<Waypoint> ahead_;
  std::size_t reached_ = 0;
  std::size_t events_ahead_ = 0;
  bool had_work_ = false;  ///< Since the latest waypoint.
  Logbook logbook_;
};

}  // namespace anchorsim::sim
