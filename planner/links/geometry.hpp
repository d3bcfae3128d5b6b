// When two straight motions at constant speed come too close.
#pragma once

#include <optional>
#include <span>

namespace anchorsim {

struct Point {
  double x = 0;
  double y = 0;
};

/// A drive along an arc. A node is a motion that goes nowhere and takes no time.
struct Motion {
  Point from;
  Point to;
  double duration = 0;
};

struct Range {
  double low = 0;
  double high = 0;
};

/// The values of (b's start time - a's) for which the two come nearer than `distance`. They form
/// one range, because the pairs of positions that are too close form a convex set.
std::optional<Range> conflicting_offsets(const Motion& a, const Motion& b, double distance);

/// The same for two series of motions, each one after the other: a range that holds every conflict.
std::optional<Range> conflicting_offsets(std::span<const Motion> a, std::span<const Motion> b,
                                         double distance);

}  // namespace anchorsim
