// The pairs of moments at which two segments are within a distance form an ellipse, cut to the
// rectangle of the segments' times. That is convex, so the least and the greatest delay in it lie
// on the rectangle's sides, or where a line of equal delay touches the ellipse.
#include "anchorsim/framework/verify/meeting.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "anchorsim/framework/verify/figure_meetings.hpp"

namespace anchorsim::verifier {
namespace {

/// The first and the last moment at which the segment is within `radius` of a point.
std::optional<std::array<double, 2>> moments_near(const Segment& segment, double x, double y,
                                                  double radius) {
  const double dx = x - segment.x;
  const double dy = y - segment.y;
  const double speed = std::sqrt(segment.vx * segment.vx + segment.vy * segment.vy);
  if (speed == 0) {
    if (dx * dx + dy * dy > radius * radius) return std::nullopt;
    return std::array{segment.start, segment.end};
  }
  const double aside = (dx * segment.vy - dy * segment.vx) / speed;
  if (std::abs(aside) > radius) return std::nullopt;
  const double along = (dx * segment.vx + dy * segment.vy) / speed;
  const double half = std::sqrt(radius * radius - aside * aside);
  const double first = std::max(segment.start, segment.start + (along - half) / speed);
  const double last = std::min(segment.end, segment.start + (along + half) / speed);
  if (first > last) return std::nullopt;
  return std::array{first, last};
}

/// The meeting at which the two just graze each other, on the side that `aside` gives by its sign.
std::optional<Meeting> grazing(const Segment& one, const Segment& other, double aside) {
  const double cross = one.vx * other.vy - one.vy * other.vx;
  if (cross == 0) return std::nullopt;
  // Then the line from one to the other is at right angles to their relative motion.
  const double vx = one.vx - other.vx;
  const double vy = one.vy - other.vy;
  const double scale = aside / std::sqrt(vx * vx + vy * vy);
  const double dx = other.x - one.x - vy * scale;
  const double dy = other.y - one.y + vx * scale;
  const Meeting meeting{one.start + (dx * other.vy - dy * other.vx) / cross,
                        other.start + (dx * one.vy - dy * one.vx) / cross};
  const bool within = meeting.one >= one.start && meeting.one <= one.end &&
                      meeting.other >= other.start && meeting.other <= other.end;
  // Segments that are parallel but for rounding have their meetings on the sides.
  const bool parallel = std::abs(cross) < 1e-9 * std::abs(one.vx * other.vx + one.vy * other.vy);
  return within && !parallel ? std::optional(meeting) : std::nullopt;
}

}  // namespace

double distance_kept(const Segment& one, const Segment& other, double buffer) {
  return one.figure != nullptr && other.figure != nullptr ? one.figure->distance_from(*other.figure)
                                                          : buffer;
}

std::optional<std::array<Meeting, 2>> extreme_meetings(const Segment& one, const Segment& other,
                                                       double radius, double degrees) {
  if (one.figure != nullptr && other.figure != nullptr &&
      one.figure->reach + other.figure->reach > 0)
    return meetings_of_figures(one, other, radius, degrees);
  std::optional<Meeting> least;
  std::optional<Meeting> most;
  const auto consider = [&](Meeting meeting) {
    if (!least || meeting.delay() < least->delay()) least = meeting;
    if (!most || meeting.delay() > most->delay()) most = meeting;
  };
  for (const double time : {one.start, one.end}) {
    if (const auto moments = moments_near(other, one.x_at(time), one.y_at(time), radius)) {
      for (const double moment : *moments) consider({time, moment});
    }
  }
  for (const double time : {other.start, other.end}) {
    if (const auto moments = moments_near(one, other.x_at(time), other.y_at(time), radius)) {
      for (const double moment : *moments) consider({moment, time});
    }
  }
  for (const double aside : {radius, -radius}) {
    if (const auto meeting = grazing(one, other, aside)) consider(*meeting);
  }
  if (!least || !most) return std::nullopt;
  return std::array{*least, *most};
}

std::optional<Meeting> nearest_meeting(const Segment& one, const Segment& other, double radius) {
  const auto extremes = extreme_meetings(one, other, radius);
  if (!extremes) return std::nullopt;
  const auto [least, most] = *extremes;
  if (least.delay() >= 0) return least;
  if (most.delay() <= 0) return most;
  // They meet as they are. Start from the nearer end, since the other may lie at the end of time.
  const bool from_least = -least.delay() < most.delay();
  const Meeting near = from_least ? least : most;
  const Meeting far = from_least ? most : least;
  const double time = near.one + (far.one - near.one) * near.delay() / (near.delay() - far.delay());
  return Meeting{time, time};
}

}  // namespace anchorsim::verifier
