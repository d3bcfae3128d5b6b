#include "anchorsim/models/course.hpp"

#include <algorithm>
#include <cmath>

namespace anchorsim {

std::vector<Arc::Point> course_of(const Layout& layout, const Arc& arc) {
  const Node& from = layout[arc.from];
  const Node& to = layout[arc.to];
  return course_of({from.x, from.y}, arc.via, {to.x, to.y});
}

std::vector<Arc::Point> course_of(Arc::Point from, std::span<const Arc::Point> via, Arc::Point to) {
  std::vector<Arc::Point> course{from};
  course.insert(course.end(), via.begin(), via.end());
  course.push_back(to);
  course.erase(std::unique(course.begin(), course.end()), course.end());
  return course;
}

double distance_between(Arc::Point a, Arc::Point b) {
  const double dx = a.x - b.x;
  const double dy = a.y - b.y;
  return std::sqrt(dx * dx + dy * dy);
}

double drawn_length(const Layout& layout, const Arc& arc) {
  double length = 0;
  Arc::Point here{layout[arc.from].x, layout[arc.from].y};
  for (const Arc::Point next : arc.via) {
    length += distance_between(here, next);
    here = next;
  }
  return length + distance_between(here, {layout[arc.to].x, layout[arc.to].y});
}

}  // namespace anchorsim
