// NURBS curves, in which LIF describes an edge's course, and their pieces as Bézier curves.
#pragma once

#include <cstddef>
#include <vector>

namespace anchorsim {

struct ControlPoint {
  double x = 0;
  double y = 0;
  double weight = 1;
};

/// A rational Bézier curve. Two points make a straight line.
using Bezier = std::vector<ControlPoint>;

struct Nurbs {
  static constexpr std::size_t max_degree = 10;
  static constexpr double least_weight = 1e-9;

  std::size_t degree = 1;
  std::vector<double> knots;
  std::vector<ControlPoint> control_points;
};

/// The weighted point that lies `share` of the way from `a` to `b`.
ControlPoint blend(const ControlPoint& a, const ControlPoint& b, double share);

/// The curve from each knot to the next. Empty if it is malformed.
std::vector<Bezier> pieces_of(const Nurbs& curve);

}  // namespace anchorsim
