#include "anchorsim/models/layout.hpp"

#include <algorithm>

#include "anchorsim/models/course.hpp"

namespace anchorsim {

double straight_line(const Node& a, const Node& b) {
  return distance_between({a.x, a.y}, {b.x, b.y});
}

double length_of(const Layout& layout, const Arc& arc) {
  return std::max(arc.length, drawn_length(layout, arc));
}

Time travel_time(const Layout& layout, const Arc& arc, double speed) {
  const double seconds = length_of(layout, arc) / std::min(speed, arc.max_speed.value_or(speed));
  return std::max({Time::from_seconds(seconds), arc.min_time, Time::tick()});
}

}  // namespace anchorsim
