// The least shift in time that brings two segments together.
#pragma once

#include <array>
#include <optional>

#include "anchorsim/framework/verify/segment.hpp"

namespace anchorsim::verifier {

/// A moment of each segment, at which the two are within some distance.
struct Meeting {
  double one = 0;
  double other = 0;

  /// The seconds by which the first segment must be put later. If negative, the other must.
  double delay() const { return other - one; }
};

/// What two segments keep between their figures' polygons, or with no figures, between their
/// centres.
double distance_kept(const Segment& one, const Segment& other, double buffer);

/// The meetings within `radius` with the least and the greatest delay, whatever the levels.
/// Turns are followed in steps of at most `degrees`.
std::optional<std::array<Meeting, 2>> extreme_meetings(const Segment& one, const Segment& other,
                                                       double radius, double degrees = 0.5);

/// The meeting within `radius` whose moments are nearest to each other, whatever the levels. Absent
/// if the segments' lines never come that near.
std::optional<Meeting> nearest_meeting(const Segment& one, const Segment& other, double radius);

}  // namespace anchorsim::verifier
