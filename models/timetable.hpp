// Where vehicles are, and when.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "anchorsim/models/ids.hpp"
#include "anchorsim/models/time.hpp"

namespace anchorsim {

/// What a vehicle finishes at a waypoint. The handling began at the waypoint before, which is at
/// the same place, and at the same time if handling takes none.
enum class Event : std::uint8_t {
  none,
  picked_up,
  delivered,
  called,  ///< A machine has worked on a load that stays on board.
};

/// By how much the number of loads on board changes.
constexpr int loads_gained(Event event) {
  return event == Event::picked_up ? 1 : event == Event::delivered ? -1 : 0;
}

/// What a vehicle did since the waypoint before, where its place and event do not tell.
enum class Doing : std::uint8_t {
  unsaid,
  held,        ///< Stood, with work to do, because of traffic.
  turning,     ///< Turned on the spot.
  making_way,  ///< Drove only to let another vehicle by.
  stopped,     ///< Stood because of a disturbance of its own.
  charging,    ///< Stood on a charger, and was not yet full.
  topping_up,  ///< The same, but it would have left at once for work.
};

struct Waypoint {
  Time time;
  double x = 0;
  double y = 0;
  LevelId level{};
  std::optional<NodeId> node;  ///< Absent part-way along a lane.
  Event event = Event::none;
  DemandId demand{};  ///< The event's.
  Doing doing = Doing::unsaid;
  /// Which way it faces, in degrees anticlockwise from +x. NaN in a run where that does not matter.
  /// On a drive it faces so all the way here. On the spot it turns evenly, by `turn_between`.
  double heading = std::numeric_limits<double>::quiet_NaN();
};

/// One vehicle's waypoints in order of time. Between two it moves in a straight line at constant
/// speed, so a wait is two at one place. Before the first and after the last it stands there.
using TimePath = std::vector<Waypoint>;

/// A time path for each vehicle.
using Timetable = std::vector<TimePath>;

}  // namespace anchorsim
