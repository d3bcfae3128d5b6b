#include "anchorsim/framework/sim/waypoint_filter.hpp"

#include <cmath>
#include <utility>

namespace anchorsim::sim {
namespace {

/// Whether the log means the same without `at`, apart from the rounding of doubles.
bool is_implied(const Waypoint& before, const Waypoint& at, const Waypoint& after) {
  if (before.level != at.level || at.level != after.level || before.time == after.time)
    return false;
  if (at.doing != after.doing) return false;
  const double share = (at.time - before.time).seconds() / (after.time - before.time).seconds();
  const double miss = std::abs(std::lerp(before.x, after.x, share) - at.x) +
                      std::abs(std::lerp(before.y, after.y, share) - at.y);
  return miss <= 1e-12 + 1e-15 * (std::abs(at.x) + std::abs(at.y));
}

}  // namespace

void WaypointFilter::add(Waypoint waypoint, TimePath& log) {
  // A stand that the vehicle adds to its orders has no heading of its own.
  if (std::isnan(waypoint.heading)) waypoint.heading = latest().heading;
  if (unlogged_ && !is_implied(logged_, *unlogged_, waypoint)) record(*unlogged_, log);
  unlogged_.reset();
  if (!std::exchange(begun_, true) || waypoint.node) {
    record(waypoint, log);
  } else {
    unlogged_ = waypoint;
  }
}

void WaypointFilter::finish(TimePath& log) {
  if (unlogged_) record(*unlogged_, log);
  unlogged_.reset();
}

void WaypointFilter::record(const Waypoint& waypoint, TimePath& log) {
  log.push_back(waypoint);
  logged_ = waypoint;
}

}  // namespace anchorsim::sim
