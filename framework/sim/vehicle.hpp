// A vehicle that carries out its orders and tells which waypoints it has reached.
#pragma once

#include <cstddef>
#include <deque>
#include <optional>

#include "anchorsim/planner/dispatcher.hpp"

namespace anchorsim::sim {

class Vehicle {
 public:
  /// Throws std::logic_error if the order would change the past.
  void obey(const Order& order, Time now);

  /// Appends the waypoints reached up to `now` to `log`, but for those part-way along a lane that
  /// it passed at an unchanged velocity.
  void drive(Time now, TimePath& log);

  /// When the present straight run ends, or the present loading or unloading. Absent when parked.
  std::optional<Time> next_stop() const;

  /// Appends what `drive` has held back. For the end of the simulation.
  void finish(TimePath& log);

 private:
  void record(const Waypoint& waypoint, TimePath& log);

  std::deque<Waypoint> ahead_;
  std::size_t reached_ = 0;
  Waypoint logged_;  ///< The latest that went to the log.
  /// Reached, but whether it is worth logging depends on the waypoint after it.
  std::optional<Waypoint> held_;
};

}  // namespace anchorsim::sim
