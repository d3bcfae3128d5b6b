// A straight move at constant speed, or a wait, that takes some time.
#pragma once

#include <cstdint>
#include <optional>

#include "anchorsim/framework/verify/tracks.hpp"

namespace anchorsim::verifier {

struct Segment {
  /// `to` must be later than `from`.
  static Segment between(const TrackPoint& from, const TrackPoint& to) {
    const double duration = to.time - from.time;
    return {from.time,
            to.time,
            from.x,
            from.y,
            (to.x - from.x) / duration,
            (to.y - from.y) / duration,
            from.level,
            to.level,
            from.row,
            to.row};
  }

  double start, end;
  double x, y;  ///< At the start.
  double vx, vy;
  LevelId from_level, to_level;
  std::uint32_t from_row, to_row;

  double x_at(double time) const { return x + vx * (time - start); }
  double y_at(double time) const { return y + vy * (time - start); }
  /// A level that both are on.
  std::optional<LevelId> level_with(const Segment& other) const {
    for (const LevelId level : {from_level, to_level}) {
      if (level == other.from_level || level == other.to_level) return level;
    }
    return std::nullopt;
  }
};

}  // namespace anchorsim::verifier
