// Checks that a lift's cabin has the time to come from one vehicle's ride to the next one's.
#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "anchorsim/framework/verify/findings.hpp"
#include "anchorsim/framework/verify/lane_follower.hpp"

namespace anchorsim::verifier {

/// Each connected set of arcs between levels is one lift. For each node of a lift, this gives one
/// that stands for all of them.
std::map<NodeId, NodeId> lifts_of(const Layout& layout);

/// A lift's cabin begins at its first rider.
class LiftCheck {
 public:
  /// `layout` is the one that was given to the lane follower. Times may be out by `slack`.
  LiftCheck(const Layout& layout, double slack, Findings& findings);

  /// Takes a move from one level to another.
  void add(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to, const LaneMatch& move);
  /// Checks the rides that start before `end`, all of which must have been added.
  void scan(double end);

 private:
  struct Ride {
    VehicleId vehicle{};
    TrackPoint from;
    TrackPoint to;
    NodeId lift{};
  };
  using Seconds = std::map<LevelId, double>;
  struct Lift {
    std::multimap<LevelId, std::pair<LevelId, double>> hops;  ///< Both ways, with their seconds.
    std::map<LevelId, Seconds> travel;  ///< From each floor that has been asked about.
    std::optional<Ride> last;
  };

  NodeId lift_at(NodeId node) const;
  static const Seconds& travel_from(Lift& lift, LevelId floor);
  void check(const Ride& before, const Ride& ride, double travel);

  const Layout& layout_;
  double slack_;
  Findings& findings_;
  std::map<NodeId, NodeId> lift_at_;
  std::map<NodeId, Lift> lifts_;
  std::vector<Ride> coming_;
};

}  // namespace anchorsim::verifier
