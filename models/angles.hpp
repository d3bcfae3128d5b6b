// Headings, in degrees anticlockwise from +x.
#pragma once

#include <cmath>
#include <numbers>

namespace anchorsim {

constexpr double radians_of(double degrees) { return degrees * std::numbers::pi / 180; }
constexpr double degrees_of(double radians) { return radians * 180 / std::numbers::pi; }

/// The same heading, from 0 up to 360.
inline double normal_heading(double degrees) {
  const double heading = degrees - 360 * std::floor(degrees / 360);
  return heading < 360 ? heading + 0.0 : 0;
}

/// The heading of a move by this much.
inline double heading_of(double dx, double dy) {
  return normal_heading(degrees_of(std::atan2(dy, dx)));
}

/// The turn from one heading to another: the shorter way round, and anticlockwise for a half turn.
/// It is above 0 if anticlockwise.
inline double turn_between(double from, double to) {
  const double turn = normal_heading(to - from);
  return turn <= 180.001 ? turn : turn - 360;
}

}  // namespace anchorsim
