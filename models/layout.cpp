#include "anchorsim/models/layout.hpp"

#include <algorithm>

#include "anchorsim/models/course.hpp"

namespace anchorsim {

double straight_line(const Node& a, const Node& b) {
  return distance_between({a.x, a.y}, {b.x, b.y});
}

Arc opposite_of(Arc arc) {
  std::swap(arc.from, arc.to);
  std::ranges::reverse(arc.via);
  if (arc.facing != Facing::either)
    arc.facing = arc.facing == Facing::forward ? Facing::backward : Facing::forward;
  return arc;
}

bool keeps_heading(const Layout& layout, const Arc& arc) {
  constexpr double widest_cabin_offset = 1;  // Metres. Any more makes it a ramp.
  const bool climbs = layout[arc.from].level != layout[arc.to].level;
  return drawn_length(layout, arc) <= (climbs ? widest_cabin_offset : 0);
}

double length_of(const Layout& layout, const Arc& arc) {
  return std::max(arc.length, drawn_length(layout, arc));
}

Time travel_time(const Layout& layout, const Arc& arc, double speed) {
  const double seconds = length_of(layout, arc) / std::min(speed, arc.max_speed.value_or(speed));
  return std::max({Time::from_seconds(seconds), arc.min_time, Time::tick()});
}

}  // namespace anchorsim
