#include "anchorsim/framework/sim/timed_vehicle.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace anchorsim::sim {
namespace {

bool same_place(const Waypoint& a, const Waypoint& b) {
  return a.x == b.x && a.y == b.y && a.level == b.level;
}

bool has_event(const Waypoint& waypoint) { return waypoint.event != Event::none; }

/// Whether the vehicle only stands from one to the other, for no reason that its orders give.
bool is_wait(const Waypoint& from, const Waypoint& to) {
  return same_place(from, to) && from.node == to.node && !has_event(to) &&
         (to.doing == Doing::unsaid || to.doing == Doing::making_way ||
          to.doing == Doing::charging);
}

bool goes_straight_on(const Waypoint& before, const Waypoint& at, const Waypoint& after) {
  const double ahead = (at.x - before.x) * (after.x - at.x) + (at.y - before.y) * (after.y - at.y);
  const double aside = (at.x - before.x) * (after.y - at.y) - (at.y - before.y) * (after.x - at.x);
  return std::abs(aside) < 1e-6 * ahead;
}

}  // namespace

void TimedVehicle::take_order(const Order& order, Time now, TimePath& log) {
  drive(now, log);
  const std::size_t kept = order.keep - reached_;
  if (order.keep < reached_ || kept > ahead_.size()) {
    throw std::logic_error("an order would change what " + name_of(order.vehicle) + " has done");
  }
  events_ahead_ -= std::count_if(ahead_.begin() + kept, ahead_.end(), has_event);
  ahead_.resize(kept);
  ahead_.insert(ahead_.end(), order.waypoints.begin(), order.waypoints.end());
  events_ahead_ += std::count_if(order.waypoints.begin(), order.waypoints.end(), has_event);
  if (reached_ > 0 && had_work_ != (events_ahead_ > 0)) end_wait(now, log);
}

void TimedVehicle::end_wait(Time now, TimePath& log) {
  const Waypoint& here = filter_.latest();
  if (here.time == now) {
    had_work_ = events_ahead_ > 0;
  } else if (ahead_.empty() || (ahead_.front().time > now && is_wait(here, ahead_.front()))) {
    reach({now, here.x, here.y, here.level, here.node}, log);
  }
}

void TimedVehicle::drive(Time now, TimePath& log) {
  for (; !ahead_.empty() && ahead_.front().time <= now; ahead_.pop_front()) {
    if (has_event(ahead_.front())) --events_ahead_;
    reach(ahead_.front(), log);
    ++reached_;
  }
}

void TimedVehicle::reach(Waypoint waypoint, TimePath& log) {
  if (had_work_ && waypoint.time > filter_.latest().time && is_wait(filter_.latest(), waypoint)) {
    waypoint.doing = Doing::held;
  }
  had_work_ = events_ahead_ > 0;
  filter_.add(waypoint, log);
}

std::optional<Time> TimedVehicle::next_report() const {
  if (ahead_.empty()) return std::nullopt;
  const Waypoint* before = &filter_.latest();
  auto at = ahead_.begin();
  for (auto after = std::next(at); after != ahead_.end(); before = &*at, at = after++) {
    if (at->event != Event::none) break;
    if (!same_place(*before, *at) && !goes_straight_on(*before, *at, *after)) break;
  }
  return at->time;
}

}  // namespace anchorsim::sim
