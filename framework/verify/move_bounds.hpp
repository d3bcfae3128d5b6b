// What all the routes that fit a move agree on: how far it goes, how fast it may, and how it bends.
#pragma once

#include <vector>

#include "anchorsim/framework/verify/lane_follower.hpp"
#include "anchorsim/framework/verify/speed_range.hpp"

namespace anchorsim::verifier {

struct MoveBounds {
  enum class Kind {
    wait,
    drive,
    ride,     ///< On lifts, or lanes with no drawn length.
    unclear,  ///< Off the lanes, or some of each.
  };

  /// `speed` is the vehicle's top speed on this move.
  void read(const LaneFollower& lanes, const TrackPoint& from, const TrackPoint& to,
            const LaneMatch& move, double speed);
  /// Adds the move that follows, on the same curve.
  void append(const MoveBounds& next);

  Kind kind = Kind::wait;
  TrackPoint from;
  TrackPoint to;
  Range metres;        ///< Along the lanes' stated lengths, if the two points are exact.
  double stretch = 1;  ///< The most stated metres to a drawn one.
  double top_speed = 0;
  double least_time = 0;      ///< At the top speed.
  std::vector<ArcId> firsts;  ///< The pieces that a drive may start on,
  std::vector<ArcId> lasts;   ///< and end on.
};

/// The degrees by which the course bends from any of the pieces `before` to any of those `after`.
/// Going on through a point of a curve counts as straight.
Range bend_between(const LaneMap& map, const std::vector<ArcId>& before,
                   const std::vector<ArcId>& after);

}  // namespace anchorsim::verifier
