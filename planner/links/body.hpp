// The shapes that the planner keeps apart, and when two of them come too close as they move.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "anchorsim/models/fleet.hpp"
#include "anchorsim/planner/links/geometry.hpp"

namespace anchorsim {

/// All that a class may cover, empty or loaded: the points within `radius` of a convex polygon.
struct Body {
  std::vector<Arc::Point> corners{{}};  ///< Anticlockwise, with +x forwards. A disc has one.
  double radius = 0;
  double clearance = 0;

  static Body of(const Fleet& values);
  static Body disc(double buffer) { return {.radius = buffer / 2}; }

  bool is_disc() const { return corners.size() == 1; }
  /// How far its corners reach from the origin.
  double reach() const;
  /// The distance that its polygon keeps from another's.
  double distance_from(const Body& other) const {
    return radius + other.radius + std::max(clearance, other.clearance);
  }

  friend bool operator==(const Body&, const Body&) = default;
};

/// A convex polygon, a line or a point, about the origin.
struct Convex {
  /// A circle is taken as the polygon round it that has this many sides.
  static constexpr std::size_t sides_of_a_circle = 32;

  /// A side's outward normal, and how far the side lies from the origin that way.
  struct Side {
    Point normal;
    double offset = 0;
  };

  /// The hull of these points.
  explicit Convex(const std::vector<Point>& points);
  /// How far it reaches in a direction.
  double extent(Point direction) const;

  std::vector<Point> corners;
  std::vector<Side> sides;
  Point low;  ///< With `high`, the box round it.
  Point high;
  std::array<double, sides_of_a_circle> extents{};  ///< Towards each of those sides.
};

/// Polygons that together hold all that the body's corners sweep as it turns by `turn` degrees.
std::vector<Convex> swept_by(const Body& body, double heading, double turn);

/// As for two discs, but for shapes that keep their headings as they move. The pairs of positions
/// that are too close still form a convex set. Round a corner, the distance errs up by at most
/// 0.5%.
std::optional<Range> conflicting_offsets(const Motion& a, const Convex& shape_a, const Motion& b,
                                         const Convex& shape_b, double distance);

}  // namespace anchorsim
