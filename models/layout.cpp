#include "anchorsim/models/layout.hpp"

#include <algorithm>
#include <cmath>

namespace anchorsim {

double straight_line(const Node& a, const Node& b) {
  const double dx = a.x - b.x;
  const double dy = a.y - b.y;
  return std::sqrt(dx * dx + dy * dy);
}

double length_of(const Layout& layout, const Arc& arc) {
  return std::max(arc.length, straight_line(layout[arc.from], layout[arc.to]));
}

Time travel_time(const Layout& layout, const Arc& arc, double speed) {
  const double seconds = length_of(layout, arc) / std::min(speed, arc.max_speed.value_or(speed));
  return std::max({Time::from_seconds(seconds), arc.min_time, Time::tick()});
}

}  // namespace anchorsim
