// Turns a drawn curve into the few points that an arc's `via` needs.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "anchorsim/framework/layouts/builder.hpp"
#include "anchorsim/framework/layouts/nurbs.hpp"

namespace anchorsim {

/// Seen from above, from a point to the nearest one between `a` and `b`.
double distance_to_segment(Arc::Point point, Arc::Point a, Arc::Point b);

/// Gives `arc` a `via` that keeps within 1 cm of `curve`, and whose first and last segments keep
/// within a degree of its tangents, since those decide the corners. A straight curve gets none.
/// One that is empty or misses the arc's nodes gets a note instead, which names `lane`.
void follow_curve(Arc& arc, std::vector<Bezier> curve, std::string_view lane, std::size_t line,
                  LayoutBuilder& builder);

}  // namespace anchorsim
