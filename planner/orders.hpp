// What the dispatcher tells vehicles: orders under timed execution, and commands under guarded.
#pragma once

#include <cstddef>
#include <vector>

#include "anchorsim/models/layout.hpp"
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

/// One thing that a vehicle is cleared to do: a drive, a turn on the spot, a load or an unload. It
/// does them in order, and must always be able to stop at the end of the last.
struct Command {
  VehicleId vehicle{};
  Waypoint to;  ///< Where it ends, and what it does. The time is only a forecast.
  bool drives = false;
  bool may_wait = true;  ///< At its end.
  Time duration;         ///< As planned; for a drive, at its speed limit throughout.
  std::vector<Arc::Point> via;
  double length = 0;
  double speed_limit = 0;  ///< 0 unless it drives along a lane: a lift just takes its duration.
  double entry_speed = 0;  ///< The most with which it may begin, if the fleet has to brake.
};

}  // namespace anchorsim
