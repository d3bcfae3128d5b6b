// One drive along one arc, and the waypoints that a timetable gives for it: straight lines at
// constant speed, close to the true motion.
#pragma once

#include <optional>
#include <vector>

#include "anchorsim/models/timetable.hpp"
#include "anchorsim/planner/links/pieces.hpp"
#include "anchorsim/planner/motion/profile.hpp"

namespace anchorsim {

struct Drive {
  std::vector<Piece> pieces;
  double limit = 0;
  std::optional<Rates> rates;  ///< Absent if it is at its limit throughout.
  double entry = 0;
  double exit = 0;
};

/// The profile on a straight piece whose cruising time has been rounded up. It is held to the speed
/// of that cruise, which is what the links are made for.
inline Profile profile_on(double length, Time cruise, Rates rates, double entry, double exit) {
  return {length, length / cruise.seconds(), rates, entry, exit};
}

/// The profile's time in whole ticks, and never less than `cruise`.
Time in_whole_ticks(const Profile& profile, Time cruise);

Time duration_of(const Drive& drive);

/// Appends the waypoints strictly inside a drive that leads to `end`, and returns when it ends. No
/// chord is faster than a cruise, so all lie in the range that the drive reserves.
Time add_chords(const Drive& drive, Time start, const Waypoint& end, TimePath& waypoints);

}  // namespace anchorsim
