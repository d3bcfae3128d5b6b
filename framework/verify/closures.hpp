// Checks that no vehicle enters a closed lane which it could have stopped short of.
#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "anchorsim/framework/verify/findings.hpp"
#include "anchorsim/framework/verify/lane_follower.hpp"

namespace anchorsim::verifier {

class ClosureCheck {
 public:
  /// `layout` is the one that was given to the lane follower, with its curves whole.
  ClosureCheck(const Layout& layout, const TrackRules& rules,
               std::vector<Disturbances::Closure> closures, std::size_t vehicles,
               Findings& findings);

  /// Takes a vehicle's next move or wait.
  void add(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to, const LaneMatch& move);

 private:
  // Places are readings of the vehicle's odometer, in metres.

  /// A vehicle that was under way when a closure began may be too near to stop short of it.
  struct Pardon {
    std::size_t closure = 0;
    double place = 0;             ///< Where it was then.
    double lane_start = 0;        ///< The start of the lane that it was on.
    std::optional<double> limit;  ///< It can wait at any node past this. Known once it has braked.
  };
  struct Driver {
    double stopping_distance = 0;  ///< From its top speed.
    double odometer = 0;
    double last_refuge = 0;  ///< The last node that it passed at which it could have waited.
    std::size_t begun = 0;   ///< How many closures have begun.
    std::vector<Pardon> pardons;
  };

  void wait(Driver& driver, const TrackPoint& from, const TrackPoint& to,
            const LaneMatch& move) const;
  void drive(VehicleId vehicle, const Step& step, double start, double end, std::uint32_t row);
  void pass_node(Driver& driver, NodeId node) const;
  void enter(VehicleId vehicle, const Arc& arc, double time, std::uint32_t row);
  const std::vector<std::size_t>* closures_of(const Arc& arc) const;
  bool begins_before(const Driver& driver, double time) const;

  const Layout& layout_;
  double buffer_;
  double slack_;
  std::vector<Disturbances::Closure> closures_;                            ///< In order of start.
  std::map<std::pair<NodeId, NodeId>, std::vector<std::size_t>> by_lane_;  ///< Lower node first.
  Findings& findings_;
  std::vector<Driver> drivers_;
};

}  // namespace anchorsim::verifier
