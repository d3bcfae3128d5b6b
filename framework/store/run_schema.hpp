// The tables and views of a run database.
#pragma once

#include <cstdint>

#include "anchorsim/framework/store/digest.hpp"
#include "anchorsim/models/timetable.hpp"

namespace anchorsim {

/// A waypoint's key is this plus its position in the path, so each path lies in order in the table.
constexpr std::int64_t first_waypoint_key(VehicleId vehicle) {
  return static_cast<std::int64_t>(index_of(vehicle)) << 32U;
}

inline constexpr Doing last_stored_doing = Doing::topping_up;

/// Whether a waypoint has the time and place of the one before. Users are shown only the first.
inline bool repeats(const Waypoint& before, const Waypoint& waypoint) {
  return before.time == waypoint.time && before.x == waypoint.x && before.y == waypoint.y &&
         before.level == waypoint.level && before.node == waypoint.node;
}

/// Makes the empty tables and the views, and marks the file as a run database.
void create_run_schema(Database& database);

/// Throws InputError unless the file is a whole run database that this release can read. Returns
/// its format. An older one is left as it is, but is read through the newest format's tables:
/// temporary ones stand in for what it lacks, and are empty.
int require_run_schema(Database& database);

/// Marks the log as whole. The digest must hold every row written.
void seal_run(Database& database, Digest digest);

/// Whether the tables, their rows and the views are as they were when the log was sealed.
bool run_seal_holds(Database& database);

/// Makes room in the cache for a page or two of every path, since all are used at once.
void size_run_cache(Database& database, std::size_t vehicles);

}  // namespace anchorsim
