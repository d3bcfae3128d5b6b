#include "anchorsim/planner/links/geometry.hpp"

#include <algorithm>
#include <cmath>

namespace anchorsim {
namespace {

Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
Point operator*(Point a, double k) { return {a.x * k, a.y * k}; }
double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }

void widen(std::optional<Range>& range, double low, double high) {
  range = range ? Range{std::min(range->low, low), std::max(range->high, high)} : Range{low, high};
}

bool far_apart(const Motion& a, const Motion& b, double distance) {
  const auto along = [&](double Point::*axis) {
    return std::min(a.from.*axis, a.to.*axis) - std::max(b.from.*axis, b.to.*axis) > distance ||
           std::min(b.from.*axis, b.to.*axis) - std::max(a.from.*axis, a.to.*axis) > distance;
  };
  return along(&Point::x) || along(&Point::y);
}

/// The fractions of `motion` that are nearer than `distance` to `centre`.
std::optional<Range> part_near(const Motion& motion, Point centre, double distance) {
  const Point way = motion.to - motion.from;
  const Point offset = centre - motion.from;
  const double length2 = dot(way, way);
  if (length2 == 0) {
    return dot(offset, offset) < distance * distance ? std::optional(Range{0, 1}) : std::nullopt;
  }
  const double side = cross(way, offset);
  const double half2 = distance * distance * length2 - side * side;
  if (half2 <= 0) return std::nullopt;
  const double half = std::sqrt(half2);
  const double middle = dot(way, offset);
  if (middle - half >= length2 || middle + half <= 0) return std::nullopt;
  return Range{std::max(0.0, (middle - half) / length2), std::min(1.0, (middle + half) / length2)};
}

}  // namespace

std::optional<Range> conflicting_offsets(const Motion& a, const Motion& b, double distance) {
  std::optional<Range> offsets;
  const auto include = [&](double along_a, double along_b) {
    const double offset = along_a * a.duration - along_b * b.duration;
    widen(offsets, offset, offset);
  };

  // An extreme offset has one of the two at an end of its motion...
  for (const double end : {0.0, 1.0}) {
    if (const auto part = part_near(a, end == 0 ? b.from : b.to, distance)) {
      include(part->low, end);
      include(part->high, end);
    }
    if (const auto part = part_near(b, end == 0 ? a.from : a.to, distance)) {
      include(end, part->low);
      include(end, part->high);
    }
  }

  // ...or has them graze: `distance` apart, at right angles to their relative velocity.
  const Point way_a = a.to - a.from;
  const Point way_b = b.to - b.from;
  const double turn = cross(way_a, way_b);
  if (turn == 0) return offsets;
  const Point relative = way_a * b.duration - way_b * a.duration;
  const double scale = distance / std::sqrt(dot(relative, relative));
  for (const double side : {-scale, scale}) {
    const Point gap = Point{-relative.y, relative.x} * side - (a.from - b.from);
    const double along_a = cross(gap, way_b) / turn;
    const double along_b = cross(gap, way_a) / turn;
    if (along_a >= 0 && along_a <= 1 && along_b >= 0 && along_b <= 1) include(along_a, along_b);
  }
  return offsets;
}

std::optional<Range> conflicting_offsets(std::span<const Motion> a, std::span<const Motion> b,
                                         double distance) {
  std::optional<Range> offsets;
  double start_a = 0;
  for (const Motion& piece_a : a) {
    double shift = start_a;
    for (const Motion& piece_b : b) {
      if (!far_apart(piece_a, piece_b, distance)) {
        const auto range = conflicting_offsets(piece_a, piece_b, distance);
        if (range) widen(offsets, range->low + shift, range->high + shift);
      }
      shift -= piece_b.duration;
    }
    start_a += piece_a.duration;
  }
  return offsets;
}

}  // namespace anchorsim
