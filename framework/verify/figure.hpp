// Vehicles' outlines as the verifier sees them, and the gap between two.
#pragma once

#include <complex>
#include <map>
#include <span>
#include <vector>

#include "anchorsim/framework/verify/tracks.hpp"

namespace anchorsim::verifier {

using Corner = std::complex<double>;

/// The points within `radius` of a convex polygon, which may be a line or a point.
struct Figure {
  Figure() = default;
  /// The hull of these outlines. Beside a polygon, a disc counts as the polygon that it just holds.
  explicit Figure(std::span<const Footprint> outlines);

  /// The distance that its polygon keeps from another's.
  double distance_from(const Figure& other) const {
    return radius + other.radius + std::max(clearance, other.clearance);
  }
  /// Replaces `placed` by its corners for a vehicle at this position and heading.
  void place(Corner position, double heading, std::vector<Corner>& placed) const;

  std::vector<Corner> corners{0};  ///< Anticlockwise.
  double radius = 0;
  double clearance = 0;
  double reach = 0;  ///< Of the corners.
};

/// The figures of each class.
class Figures {
 public:
  enum class State : std::uint8_t { empty, loaded, either };

  explicit Figures(const Fleet* fleet);

  /// Null unless some class has a footprint. A vehicle with no heading could face any way.
  const Figure* of(const Fleet* own, State state, double heading) const;
  /// The farthest apart that the centres of two vehicles can be, and yet too close.
  double farthest() const { return farthest_; }

 private:
  std::map<const Fleet*, std::vector<Figure>>
      by_class_;  // By State, and then the circle round all.
  double farthest_ = 0;
};

/// The distance between two convex polygons, or less than 0 by the depth of their overlap.
struct Gap {
  double metres = 0;
  Corner direction;  ///< Along which that is so, from the first to the second.
};

Gap gap_between(std::span<const Corner> first, std::span<const Corner> second);
/// How far the second begins beyond the end of the first, along a direction.
double gap_along(Corner direction, std::span<const Corner> first, std::span<const Corner> second);

inline double dot(Corner a, Corner b) { return a.real() * b.real() + a.imag() * b.imag(); }

}  // namespace anchorsim::verifier
