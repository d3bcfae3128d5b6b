// Checks which way vehicles face, where their tracks say so.
#pragma once

#include <vector>

#include "anchorsim/framework/verify/findings.hpp"
#include "anchorsim/framework/verify/lane_follower.hpp"

namespace anchorsim::verifier {

class HeadingCheck {
 public:
  /// `rules` has a layout and a fleet. It and `findings` must outlive this. A run's log shows each
  /// turn. Between the rows of a table, a vehicle may have turned before it set off.
  HeadingCheck(const TrackRules& rules, std::size_t vehicles, bool is_run, Findings& findings);

  /// Takes a vehicle's next move or wait, where both points have headings.
  void add(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to, const LaneMatch& move);
  /// Call with a run's last point of the vehicle.
  void finish(VehicleId vehicle, const TrackPoint& last);

 private:
  /// Since the vehicle last drove.
  struct Stand {
    std::optional<NodeId> node;
    double turned = 0;  // Degrees, either way.
  };

  void turn(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to, double degrees);
  void drive(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to,
             const LaneMatch& move);
  void check_place(VehicleId vehicle, const TrackPoint& point, const char* doing);
  void blame(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to,
             const std::string& what, ViolationKind kind = ViolationKind::heading);

  const TrackRules& rules_;
  const Layout& layout_;
  bool is_run_;
  double noise_;  // Degrees.
  Findings& findings_;
  std::vector<Stand> stands_;
};

}  // namespace anchorsim::verifier
