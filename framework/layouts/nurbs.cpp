#include "anchorsim/framework/layouts/nurbs.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace anchorsim {
namespace {

/// Enough to measure a quarter circle to within 0.01%.
constexpr int chords_per_span = 64;

bool is_well_formed(const Nurbs& curve) {
  const std::vector<Nurbs::Point>& points = curve.control_points;
  return curve.degree >= 1 && curve.degree <= Nurbs::max_degree && points.size() > curve.degree &&
         curve.knots.size() == points.size() + curve.degree + 1 &&
         std::is_sorted(curve.knots.begin(), curve.knots.end()) &&
         std::all_of(points.begin(), points.end(), [](const auto& p) { return p.weight > 0; });
}

/// De Boor's algorithm, for `t` from knot `span` to the next.
Nurbs::Point point_on(const Nurbs& curve, std::size_t span, double t) {
  const std::size_t first = span - curve.degree;
  std::array<Nurbs::Point, Nurbs::max_degree + 1> blend;
  for (std::size_t j = 0; j <= curve.degree; ++j) {
    const Nurbs::Point& p = curve.control_points[first + j];
    blend[j] = {p.x * p.weight, p.y * p.weight, p.weight};
  }
  for (std::size_t round = 1; round <= curve.degree; ++round) {
    for (std::size_t j = curve.degree; j >= round; --j) {
      const double low = curve.knots[first + j];
      const double share = (t - low) / (curve.knots[span + 1 + j - round] - low);
      blend[j] = {std::lerp(blend[j - 1].x, blend[j].x, share),
                  std::lerp(blend[j - 1].y, blend[j].y, share),
                  std::lerp(blend[j - 1].weight, blend[j].weight, share)};
    }
  }
  const Nurbs::Point& p = blend[curve.degree];
  return {p.x / p.weight, p.y / p.weight};
}

}  // namespace

std::optional<MeasuredCurve> measure(const Nurbs& curve) {
  if (!is_well_formed(curve)) return std::nullopt;
  std::optional<MeasuredCurve> result;
  for (std::size_t span = curve.degree; span < curve.control_points.size(); ++span) {
    const double low = curve.knots[span];
    const double high = curve.knots[span + 1];
    for (int i = 0; i <= chords_per_span && low < high; ++i) {
      const Nurbs::Point p = point_on(curve, span, low + (high - low) * i / chords_per_span);
      if (!result) result = MeasuredCurve{p, p};
      result->length += std::hypot(p.x - result->end.x, p.y - result->end.y);
      result->end = p;
    }
  }
  return result && std::isfinite(result->length) ? result : std::nullopt;
}

}  // namespace anchorsim
