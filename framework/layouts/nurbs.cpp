#include "anchorsim/framework/layouts/nurbs.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace anchorsim {
namespace {

bool is_well_formed(const Nurbs& curve) {
  const std::vector<ControlPoint>& points = curve.control_points;
  return curve.degree >= 1 && curve.degree <= Nurbs::max_degree && points.size() > curve.degree &&
         curve.knots.size() == points.size() + curve.degree + 1 &&
         std::is_sorted(curve.knots.begin(), curve.knots.end()) &&
         std::isfinite(curve.knots.back() - curve.knots.front()) &&
         std::all_of(points.begin(), points.end(), [](const ControlPoint& point) {
           return point.weight >= Nurbs::least_weight && point.weight <= 1e9;
         });
}

/// Control point `index` of the piece from knot `span` to the next. This is de Boor's algorithm,
/// with the piece's end as the parameter in `index` of its rounds, and its start in the others.
ControlPoint piece_point(const Nurbs& curve, std::size_t span, std::size_t index) {
  const std::size_t first = span - curve.degree;
  std::array<ControlPoint, Nurbs::max_degree + 1> points;
  for (std::size_t j = 0; j <= curve.degree; ++j) points[j] = curve.control_points[first + j];
  for (std::size_t round = 1; round <= curve.degree; ++round) {
    const double t = curve.knots[round <= index ? span + 1 : span];
    for (std::size_t j = curve.degree; j >= round; --j) {
      const double low = curve.knots[first + j];
      const double high = curve.knots[span + 1 + j - round];
      points[j] = blend(points[j - 1], points[j], (t - low) / (high - low));
    }
  }
  return points[curve.degree];
}

}  // namespace

ControlPoint blend(const ControlPoint& a, const ControlPoint& b, double share) {
  const double weight = std::lerp(a.weight, b.weight, share);
  const double pull = share * b.weight / weight;
  return {std::lerp(a.x, b.x, pull), std::lerp(a.y, b.y, pull), weight};
}

std::vector<Bezier> pieces_of(const Nurbs& curve) {
  std::vector<Bezier> pieces;
  if (!is_well_formed(curve)) return pieces;
  for (std::size_t span = curve.degree; span < curve.control_points.size(); ++span) {
    if (curve.knots[span] == curve.knots[span + 1]) continue;
    Bezier& piece = pieces.emplace_back();
    for (std::size_t i = 0; i <= curve.degree; ++i) piece.push_back(piece_point(curve, span, i));
  }
  return pieces;
}

}  // namespace anchorsim
