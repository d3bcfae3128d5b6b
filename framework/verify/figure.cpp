#include "anchorsim/framework/verify/figure.hpp"

#include <algorithm>
#include <utility>

#include "anchorsim/models/angles.hpp"

namespace anchorsim::verifier {
namespace {

/// Andrew's monotone chain.
std::vector<Corner> hull_of(std::vector<Corner> points) {
  std::ranges::sort(points, {}, [](Corner point) { return std::pair(point.real(), point.imag()); });
  std::vector<Corner> hull;
  for (int half = 0; half < 2; ++half) {
    const std::size_t begun = hull.size();
    for (const Corner point : points) {
      while (hull.size() >= begun + 2 &&
             (std::conj(hull.back() - hull[hull.size() - 2]) * (point - hull.back())).imag() <= 0)
        hull.pop_back();
      hull.push_back(point);
    }
    hull.pop_back();
    std::ranges::reverse(points);
  }
  return hull;
}

/// The shortest way from the side of one polygon to a corner of another, if shorter than `least`.
void shorten(std::span<const Corner> sides, std::span<const Corner> corners, double sign,
             Corner& least) {
  Corner before = sides.back();
  for (const Corner end : sides) {
    const Corner side = end - before;
    const double squared = dot(side, side);
    for (const Corner corner : corners) {
      const double share =
          squared > 0 ? std::clamp(dot(corner - before, side) / squared, 0.0, 1.0) : 0;
      const Corner way = sign * (corner - before - share * side);
      if (dot(way, way) < dot(least, least)) least = way;
    }
    before = end;
  }
}

}  // namespace

Figure::Figure(std::span<const Footprint> outlines) {
  constexpr int sides_of_a_circle = 64;
  const bool is_round =
      std::ranges::all_of(outlines, [](const Footprint& each) { return each.points.empty(); });
  std::vector<Corner> points;
  for (const Footprint& outline : outlines) {
    clearance = std::max(clearance, outline.clearance);
    if (is_round) radius = std::max(radius, outline.radius);
    for (const Arc::Point point : outline.points) points.emplace_back(point.x, point.y);
    for (int i = 0; !is_round && outline.points.empty() && i < sides_of_a_circle; ++i)
      points.push_back(std::polar(outline.radius, radians_of(360.0 * i / sides_of_a_circle)));
  }
  if (!is_round) corners = hull_of(std::move(points));
  for (const Corner corner : corners) reach = std::max(reach, std::abs(corner));
}

void Figure::place(Corner position, double heading, std::vector<Corner>& placed) const {
  const Corner turn = reach > 0 ? std::polar(1.0, radians_of(heading)) : 0;
  placed.clear();
  for (const Corner corner : corners) {
    placed.push_back(position + Corner(corner.real() * turn.real() - corner.imag() * turn.imag(),
                                       corner.real() * turn.imag() + corner.imag() * turn.real()));
  }
}

Figures::Figures(const Fleet* fleet) {
  if (fleet == nullptr || !fleet->has_footprints()) return;
  double widest = 0;
  double clearance = 0;
  for (const Fleet& each : fleet->all_classes()) {
    const std::vector outlines{each.outline(false), each.outline(true)};
    const Figure either(outlines);
    const Footprint circle{.radius = either.reach + either.radius, .clearance = either.clearance};
    by_class_[&each] = {Figure({outlines.data(), 1}), Figure({&outlines[1], 1}), either,
                        Figure({&circle, 1})};
    widest = std::max(widest, circle.radius);
    clearance = std::max(clearance, circle.clearance);
  }
  farthest_ = 2 * widest + clearance;
}

const Figure* Figures::of(const Fleet* own, State state, double heading) const {
  const auto found = by_class_.find(own);
  if (found == by_class_.end()) return nullptr;
  const Figure& figure = found->second[index_of(state)];
  return std::isnan(heading) && figure.reach > 0 ? &found->second.back() : &figure;
}

double gap_along(Corner direction, std::span<const Corner> first, std::span<const Corner> second) {
  double end = -HUGE_VAL;
  double begin = HUGE_VAL;
  for (const Corner corner : first) end = std::max(end, dot(direction, corner));
  for (const Corner corner : second) begin = std::min(begin, dot(direction, corner));
  return begin - end;
}

Gap gap_between(std::span<const Corner> first, std::span<const Corner> second) {
  // Polygons overlap unless some side parts them, and then by the least along any side's normal.
  Gap widest{-HUGE_VAL, 1};
  for (const auto& [polygon, sign] : {std::pair(first, 1.0), {second, -1.0}}) {
    Corner before = polygon.back();
    for (const Corner corner : polygon) {
      const Corner side = corner - std::exchange(before, corner);
      if (side == 0.0) continue;
      const Corner normal = Corner(side.imag(), -side.real()) * (sign / std::sqrt(dot(side, side)));
      if (const double metres = gap_along(normal, first, second); metres > widest.metres)
        widest = {metres, normal};
    }
  }
  if (widest.metres <= 0 && std::max(first.size(), second.size()) > 2) return widest;
  Corner least = second.front() - first.front();
  shorten(first, second, 1, least);
  shorten(second, first, -1, least);
  const double metres = std::sqrt(dot(least, least));
  // Where they all but touch, the way between them is too short to have a direction.
  return {metres, metres > 1e-9 ? least / metres : widest.direction};
}

}  // namespace anchorsim::verifier
