// A vehicle's outline, seen from above.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "anchorsim/models/layout.hpp"

namespace anchorsim {

/// A disc, or a polygon. The origin is the point that follows the lane, and +x is forwards.
struct Footprint {
  static constexpr std::size_t max_points = 100;

  std::vector<Arc::Point>
      points;            ///< The corners, in order. None for a disc. Hollows count as filled.
  double radius = 0;     ///< Of a disc.
  double clearance = 0;  ///< Two vehicles keep the larger of theirs apart.

  /// How far it reaches from the origin.
  double reach() const {
    double most = radius;
    for (const Arc::Point point : points) most = std::max(most, std::hypot(point.x, point.y));
    return most;
  }

  friend bool operator==(const Footprint&, const Footprint&) = default;
};

}  // namespace anchorsim
