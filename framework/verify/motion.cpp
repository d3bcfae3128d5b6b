#include "anchorsim/framework/verify/motion.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/models/spelling.hpp"

namespace anchorsim::verifier {

void MotionCheck::add(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to,
                      const LaneMatch* move, double speed) {
  if (move != nullptr) check_lanes(vehicle, from, to, move->fit);
  if (move != nullptr && move->barred &&
      !findings_.continues(ViolationKind::vehicle_class, vehicle, from, to)) {
    findings_.add(ViolationKind::vehicle_class, vehicle, from, to,
                  fmt::format("drives {} on a lane that is barred to its class {}", way(from, to),
                              in_quotes(rules_.of(vehicle).fleet->name)));
  }
  check_speed(vehicle, from, to, move, speed);
}

void MotionCheck::check_lanes(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to,
                              LaneMatch::Fit fit) {
  if (fit == LaneMatch::Fit::on_lanes) return;
  const auto kind =
      fit == LaneMatch::Fit::wrong_way ? ViolationKind::direction : ViolationKind::lane;
  if (findings_.continues(kind, vehicle, from, to)) return;
  std::string what = "follows no lane " + way(from, to);
  if (fit == LaneMatch::Fit::wrong_way) {
    what = "drives against a one-way lane " + way(from, to);
  } else if (to.node && !is_at_node(to)) {
    what = fmt::format("is said to be at {} but is at ({}, {})", place_name(to), figure(to.x),
                       figure(to.y));
  } else if (from.x == to.x && from.y == to.y && from.level == to.level && from.node == to.node) {
    what = "stands on no node or lane";
  }
  findings_.add(kind, vehicle, from, to, what);
}

void MotionCheck::check_speed(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to,
                              const LaneMatch* move, double speed) {
  const double taken = to.time - from.time;
  const double metres = distance_between({from.x, from.y}, {to.x, to.y});
  const bool on_lanes = move != nullptr && !move->routes.empty();
  const double pace = 1 / speed;
  const double needed = on_lanes ? move->routes.back().least_time : metres * pace;
  const bool jumps = taken == 0 && (metres > rules_.slack || (!on_lanes && from.level != to.level));

  double& ahead = ahead_[index_of(vehicle)];
  ahead = std::max(0.0, ahead + needed - taken);
  // Rounding may have put the times, and both ends of a stretch, out by the slack.
  const double allowed = rules_.slack * (1 + 2 * pace);
  if (ahead <= allowed && !jumps) return;
  ahead = 0;
  if (findings_.continues(ViolationKind::speed, vehicle, from, to)) return;
  findings_.add(ViolationKind::speed, vehicle, from, to,
                jumps ? fmt::format("jumps {} in no time", way(from, to))
                      : fmt::format("takes {} s {}, which needs {} s", figure(taken, needed),
                                    way(from, to), figure(needed, taken)));
}

bool MotionCheck::is_at_node(const TrackPoint& point) const {
  if (!point.node || rules_.layout == nullptr) return false;
  const Node& node = (*rules_.layout)[*point.node];
  return node.level == point.level &&
         distance_between({node.x, node.y}, {point.x, point.y}) <= rules_.slack;
}

std::string MotionCheck::place_name(const TrackPoint& point) const {
  if (point.node && rules_.layout != nullptr) return in_quotes((*rules_.layout)[*point.node].id);
  return fmt::format("({}, {})", figure(point.x), figure(point.y));
}

std::string MotionCheck::way(const TrackPoint& from, const TrackPoint& to) const {
  return fmt::format("from {} to {}{}", place_name(from), place_name(to),
                     from.level == to.level ? "" : " on another level");
}

}  // namespace anchorsim::verifier
