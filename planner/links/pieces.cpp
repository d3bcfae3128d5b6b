#include "anchorsim/planner/links/pieces.hpp"

#include <algorithm>

#include "anchorsim/models/course.hpp"

namespace anchorsim {

std::vector<Piece> pieces_of(const Layout& layout, const Arc& arc, double speed) {
  const auto course = course_of(layout, arc);
  const double length = length_of(layout, arc);
  if (course.size() <= 2)
    return {{course.front(), course.back(), length, travel_time(layout, arc, speed)}};
  const double limit = limit_on(layout, arc, speed);
  double drawn = 0;
  for (std::size_t i = 1; i < course.size(); ++i)
    drawn += distance_between(course[i - 1], course[i]);
  const double stretch = length / drawn;
  std::vector<Piece> pieces;
  for (std::size_t i = 1; i < course.size(); ++i) {
    const double share = stretch * distance_between(course[i - 1], course[i]);
    pieces.push_back({course[i - 1], course[i], share,
                      std::max(Time::from_seconds(share / limit), Time::tick())});
  }
  return pieces;
}

Time cruising_time(const Layout& layout, const Arc& arc, double speed) {
  if (arc.via.empty()) return travel_time(layout, arc, speed);
  Time sum;
  for (const Piece& piece : pieces_of(layout, arc, speed)) sum += piece.duration;
  return sum;
}

double limit_on(const Layout& layout, const Arc& arc, double speed) {
  const double limit = std::min(speed, arc.max_speed.value_or(speed));
  if (arc.min_time <= Time()) return limit;
  return std::min(limit, length_of(layout, arc) / arc.min_time.seconds());
}

}  // namespace anchorsim
