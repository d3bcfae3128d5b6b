// What the dispatcher tells vehicles: orders under timed execution, and commands under guarded.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "anchorsim/models/timetable.hpp"

namespace anchorsim {

/// A change to one vehicle's time path: keep its first `keep` waypoints, counted from the start of
/// the run, and go on with `waypoints`. It never changes where the vehicle is up to now, and it
/// keeps every waypoint up to now.
struct Order {
  VehicleId vehicle{};
  std::size_t keep = 0;
  TimePath waypoints;
};

/// One thing that a vehicle is cleared to do: a straight drive, a turn on the spot, a load or an
/// unload. It does them in order, and must always be able to stop at the end of the last.
struct Command {
  VehicleId vehicle{};
  std::uint64_t number = 0;       ///< Counts the vehicle's commands, from 1.
  std::uint64_t stops_known = 0;  ///< The number of the vehicle's latest stop that was reported.
  /// Where it ends, which may be part-way along a lane, and what it does. The time is a forecast.
  Waypoint to;
  bool drives = false;
  bool may_wait = true;  ///< At its end.
  Time duration;         ///< As planned; for a drive, at its speed limit throughout.
  double length = 0;
  double speed_limit = 0;  ///< 0 unless it drives along a lane: a lift just takes its duration.
  double entry_speed = 0;  ///< The most with which it may begin, if the fleet has to brake.
};

/// A vehicle stands because of a disturbance, or can go on again. When it stops at a place where it
/// may wait, it drops the commands that it has not begun. It also ignores those that were still on
/// their way, which it knows by their `stops_known`. Their numbers are used again.
struct StopReport {
  std::uint64_t number = 0;        ///< Counts the vehicle's stops, from 1.
  std::uint64_t last_command = 0;  ///< The last that it had finished or kept when it stopped.
  bool over = false;
};

}  // namespace anchorsim
