// Random convex outlines, and the distance between two by trying every corner against every side.
#pragma once

#include <algorithm>
#include <complex>
#include <numbers>
#include <vector>

#include "anchorsim/models/footprint.hpp"
#include "anchorsim/models/random.hpp"

namespace anchorsim::test {

using Placed = std::vector<std::complex<double>>;

/// Corners on an ellipse that is off the origin, anticlockwise.
inline Footprint random_outline(Random& random) {
  const double length = 0.4 + random.uniform();
  const double width = 0.2 + 0.5 * random.uniform();
  const double ahead = 0.3 * random.uniform();
  const auto corners = static_cast<double>(3 + random.below(4));
  Footprint outline{.clearance = random.below(2) == 0 ? 0 : 0.3 * random.uniform()};
  for (int i = 0; i < corners; ++i) {
    const double angle = 2 * std::numbers::pi * (i + 0.5 * random.uniform()) / corners;
    outline.points.push_back({ahead + length * std::cos(angle), width * std::sin(angle)});
  }
  return outline;
}

inline Placed placed(const Footprint& outline, std::complex<double> at, double degrees) {
  Placed corners;
  for (const auto [x, y] : outline.points)
    corners.push_back(at + std::complex(x, y) * std::polar(1.0, degrees * std::numbers::pi / 180));
  return corners;
}

/// Below 0 if they overlap.
inline double sampled_gap(const Placed& first, const Placed& second) {
  double least = HUGE_VAL;
  double widest_parting = -HUGE_VAL;
  for (const auto& [sides, corners] : {std::pair(&first, &second), {&second, &first}}) {
    for (std::size_t i = 0; i < sides->size(); ++i) {
      const std::complex<double> side = (*sides)[(i + 1) % sides->size()] - (*sides)[i];
      double parting = HUGE_VAL;
      for (const std::complex<double> corner : *corners) {
        const std::complex<double> local = (corner - (*sides)[i]) / side;
        least = std::min(least, std::abs(side * (local - std::clamp(local.real(), 0.0, 1.0))));
        parting = std::min(parting, -local.imag() * std::abs(side));
      }
      widest_parting = std::max(widest_parting, parting);
    }
  }
  return widest_parting > 0 ? least : widest_parting;
}

}  // namespace anchorsim::test
