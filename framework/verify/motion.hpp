// Checks each vehicle's own moves against the lanes, their directions, classes and speed limits.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/verify/findings.hpp"
#include "anchorsim/framework/verify/lane_follower.hpp"

namespace anchorsim::verifier {

class MotionCheck {
 public:
  /// `rules` must outlive this.
  MotionCheck(std::size_t vehicles, const TrackRules& rules, Findings& findings)
      : rules_(rules), findings_(findings), ahead_(vehicles) {}

  /// Takes a vehicle's next move or wait. `move` is null if there is no layout. `speed` is its top
  /// speed for this move, which may be infinite.
  void add(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to, const LaneMatch* move,
           double speed);

 private:
  void check_lanes(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to,
                   LaneMatch::Fit fit);
  void check_speed(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to,
                   const LaneMatch* move, double speed);
  bool is_at_node(const TrackPoint& point) const;
  std::string place_name(const TrackPoint& point) const;
  std::string way(const TrackPoint& from, const TrackPoint& to) const;

  const TrackRules& rules_;
  Findings& findings_;
  /// Seconds that each vehicle has gained on the limits, so that many small gains add up.
  std::vector<double> ahead_;
};

}  // namespace anchorsim::verifier
