#include "anchorsim/models/course.hpp"

#include <algorithm>
#include <cmath>

namespace anchorsim {

std::vector<Arc::Point> course_of(const Layout& layout, const Arc& arc) {
  std::vector<Arc::Point> course{{layout[arc.from].x, layout[arc.from].y}};
  course.insert(course.end(), arc.via.begin(), arc.via.end());
  course.push_back({layout[arc.to].x, layout[arc.to].y});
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
