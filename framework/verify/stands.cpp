#include "anchorsim/framework/verify/stands.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace anchorsim::verifier {

bool is_driven(const TrackPoint& from, const TrackPoint& to) {
  return to.time > from.time && (from.x != to.x || from.y != to.y || from.level != to.level);
}

double seconds_to_turn(const Segment& before, const Segment& after, const Fleet& fleet) {
  if (!fleet.turn_speed) return 0;
  const double cross = before.vx * after.vy - before.vy * after.vx;
  const double dot = before.vx * after.vx + before.vy * after.vy;
  if (cross == 0 && dot == 0) return 0;
  const double angle = std::abs(std::atan2(cross, dot)) * 180 / std::numbers::pi;
  if (angle <= fleet.corner_angle) return 0;
  return (fleet.reverse ? std::min(angle, 180 - angle) : angle) / *fleet.turn_speed;
}

StandReader::StandReader(const Layout& layout, double slack)
    : layout_(layout),
      slack_(slack),
      marks_stations_(std::ranges::any_of(layout.nodes, &Node::station)) {}

bool StandReader::is_station(NodeId node) const {
  return marks_stations_ ? layout_[node].station : !layout_[node].anchor;
}

double StandReader::handling_in(double stand, const Fleet& fleet) const {
  double longest = 0;
  for (const Time time : {fleet.load_time, fleet.unload_time}) {
    if (time.seconds() <= stand + slack_) longest = std::max(longest, time.seconds());
  }
  return std::min(longest, stand);
}

}  // namespace anchorsim::verifier
