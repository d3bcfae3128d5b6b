// Measures the NURBS curves by which LIF describes an edge's course.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace anchorsim {

struct Nurbs {
  static constexpr std::size_t max_degree = 10;

  struct Point {
    double x = 0;
    double y = 0;
    double weight = 1;
  };

  std::size_t degree = 1;
  std::vector<double> knots;
  std::vector<Point> control_points;
};

struct MeasuredCurve {
  Nurbs::Point start;
  Nurbs::Point end;
  double length = 0;
};

/// Nothing if the curve is malformed.
std::optional<MeasuredCurve> measure(const Nurbs& curve);

}  // namespace anchorsim
