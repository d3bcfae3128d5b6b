#include "anchorsim/framework/sim/vehicle.hpp"

#include <cmath>
#include <stdexcept>

namespace anchorsim::sim {
namespace {

bool same_place(const Waypoint& a, const Waypoint& b) {
  return a.x == b.x && a.y == b.y && a.level == b.level;
}

bool goes_straight_on(const Waypoint& before, const Waypoint& at, const Waypoint& after) {
  const double ahead = (at.x - before.x) * (after.x - at.x) + (at.y - before.y) * (after.y - at.y);
  const double aside = (at.x - before.x) * (after.y - at.y) - (at.y - before.y) * (after.x - at.x);
  return std::abs(aside) < 1e-6 * ahead;
}

/// Whether the log means the same without `at`, but for the rounding of doubles.
bool is_implied(const Waypoint& before, const Waypoint& at, const Waypoint& after) {
  if (before.level != at.level || at.level != after.level || before.time == after.time)
    return false;
  const double share = (at.time - before.time).seconds() / (after.time - before.time).seconds();
  const double miss = std::abs(std::lerp(before.x, after.x, share) - at.x) +
                      std::abs(std::lerp(before.y, after.y, share) - at.y);
  return miss <= 1e-12 + 1e-15 * (std::abs(at.x) + std::abs(at.y));
}

}  // namespace

void Vehicle::obey(const Order& order, Time now) {
  const std::size_t kept = order.keep - reached_;
  if (order.keep < reached_ || kept > ahead_.size() ||
      (kept < ahead_.size() && ahead_[kept].time <= now)) {
    throw std::logic_error("an order would change what " + name_of(order.vehicle) + " has done");
  }
  ahead_.resize(kept);
  ahead_.insert(ahead_.end(), order.waypoints.begin(), order.waypoints.end());
}

void Vehicle::drive(Time now, TimePath& log) {
  for (; !ahead_.empty() && ahead_.front().time <= now; ahead_.pop_front()) {
    const Waypoint& waypoint = ahead_.front();
    if (held_ && !is_implied(logged_, *held_, waypoint)) record(*held_, log);
    held_.reset();
    if (waypoint.node || reached_ == 0) {
      record(waypoint, log);
    } else {
      held_ = waypoint;
    }
    ++reached_;
  }
}

std::optional<Time> Vehicle::next_stop() const {
  if (ahead_.empty()) return std::nullopt;
  const Waypoint* before = held_ ? &*held_ : &logged_;
  auto at = ahead_.begin();
  for (auto after = std::next(at); after != ahead_.end(); before = &*at, at = after++) {
    if (at->event != Event::none) break;
    if (!same_place(*before, *at) && !goes_straight_on(*before, *at, *after)) break;
  }
  return at->time;
}

void Vehicle::finish(TimePath& log) {
  if (held_) record(*held_, log);
  held_.reset();
}

void Vehicle::record(const Waypoint& waypoint, TimePath& log) {
  log.push_back(waypoint);
  logged_ = waypoint;
}

}  // namespace anchorsim::sim
