// A straight move at constant speed, or a wait, that takes some time.
#pragma once

#include <cstdint>
#include <optional>

#include "anchorsim/framework/verify/tracks.hpp"
#include "anchorsim/models/angles.hpp"

namespace anchorsim::verifier {

struct Figure;

struct Segment {
  /// `to` must be later than `from`. With a figure, it turns if it stands, and else faces as at
  /// `to`.
  static Segment between(const TrackPoint& from, const TrackPoint& to,
                         const Figure* figure = nullptr) {
    const double duration = to.time - from.time;
    Segment segment{from.time,
                    to.time,
                    from.x,
                    from.y,
                    (to.x - from.x) / duration,
                    (to.y - from.y) / duration,
                    from.level,
                    to.level,
                    from.row,
                    to.row,
                    figure};
    if (figure == nullptr || std::isnan(to.heading)) return segment;
    const bool turns = from.x == to.x && from.y == to.y && !std::isnan(from.heading);
    segment.heading = turns ? from.heading : to.heading;
    segment.spin = turn_between(segment.heading, to.heading) / duration;
    return segment;
  }

  double start, end;
  double x, y;  ///< At the start.
  double vx, vy;
  LevelId from_level, to_level;
  std::uint32_t from_row, to_row;
  const Figure* figure = nullptr;  ///< Null where all vehicles are discs of their buffers.
  double heading = 0;              ///< At the start.
  double spin = 0;                 ///< Degrees a second.

  double x_at(double time) const { return x + vx * (time - start); }
  double y_at(double time) const { return y + vy * (time - start); }
  double heading_at(double time) const { return heading + spin * (time - start); }
  /// The same motion, from one time to another.
  Segment during(double from, double until) const {
    Segment part = *this;
    part.x = x_at(from);
    part.y = y_at(from);
    part.heading = heading_at(from);
    part.start = from;
    part.end = until;
    return part;
  }
  /// A level that both are on.
  std::optional<LevelId> level_with(const Segment& other) const {
    for (const LevelId level : {from_level, to_level}) {
      if (level == other.from_level || level == other.to_level) return level;
    }
    return std::nullopt;
  }
};

}  // namespace anchorsim::verifier
