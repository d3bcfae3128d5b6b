// The line that an arc follows, seen from above.
#pragma once

#include <span>
#include <vector>

#include "anchorsim/models/layout.hpp"

namespace anchorsim {

/// The arc's first node, its `via` and its last node, less any point that repeats the one before.
std::vector<Arc::Point> course_of(const Layout& layout, const Arc& arc);

std::vector<Arc::Point> course_of(Arc::Point from, std::span<const Arc::Point> via, Arc::Point to);

double distance_between(Arc::Point a, Arc::Point b);

/// The length of the arc's course, whatever length it states.
double drawn_length(const Layout& layout, const Arc& arc);

}  // namespace anchorsim
