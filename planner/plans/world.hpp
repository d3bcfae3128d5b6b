// All that stays the same through a run: the site, the fleet, and the tables that are made of them.
#pragma once

#include "anchorsim/planner/links/size_links.hpp"
#include "anchorsim/planner/parking/areas.hpp"
#include "anchorsim/planner/parking/parking_lanes.hpp"
#include "anchorsim/planner/search/class_models.hpp"
#include "anchorsim/planner/search/energy.hpp"

namespace anchorsim {

/// How far apart the guard's clearances and the plans' drives are, in time.
struct Spacing {
  Time longest_command;  ///< Of a drive along a lane, at the roadmap's speed.
  /// Plans keep this much more time between vehicles than they need if timed, so that a follower
  /// can be cleared far enough ahead. It is 0 under timed execution, and else at least the above.
  Time headway;
};

struct World {
  /// Throws InputError if an argument is out of range, or the options do not suit the layout.
  World(const Site& site, Fleet fleet, PlannerOptions options);
  World(const World&) = delete;
  World& operator=(const World&) = delete;

  bool guarded() const { return options.execution == Execution::guarded; }
  /// Whether a vehicle can keep to a plan from which a load has been taken out. Under timed
  /// execution it cannot, if it is faster loaded than empty.
  bool can_drop_loads() const;
  Distances& distances_for(VehicleId vehicle, bool loaded) const {
    return models.distances(vehicle, loaded);
  }
  Links& links_between(VehicleId a, VehicleId b) const {
    return sizes.between(sizes.of(a), sizes.of(b));
  }
  /// Whether any plan may end at this node of the roadmap.
  bool is_slot(NodeId node) const { return is_slot_[index_of(node)]; }

  /// The site as rules see it: its anchors are all the slots, and its groups hold only stations.
  const Site site;
  const Fleet fleet;
  const PlannerOptions options;
  const ParkingLanes parking_lanes;
  const Areas areas;
  std::vector<NodeId> given_starts;  ///< The roadmap's nodes for Fleet::starts.
  const Roadmap roadmap;
  const ClassModels models;
  const Spacing spacing;
  // These two work out their answers on first use, and keep them.
  mutable EnergyEstimator energy;
  mutable SizeLinks sizes;

 private:
  std::vector<bool> is_slot_;
};

}  // namespace anchorsim
