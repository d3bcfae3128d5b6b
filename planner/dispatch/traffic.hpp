// The parts that planning works with, wired together for one site and fleet.
#pragma once

#include "anchorsim/planner/dispatch/energy.hpp"
#include "anchorsim/planner/dispatch/ledger.hpp"
#include "anchorsim/planner/dispatch/schedule.hpp"
#include "anchorsim/planner/links/subdivision.hpp"
#include "anchorsim/planner/parking/guarantee.hpp"
#include "anchorsim/planner/search/time_pathing.hpp"

namespace anchorsim {

struct Traffic {
  /// Throws InputError if an argument is out of range, the options do not suit the layout, or the
  /// guarantee fails with these links. No vehicle is placed yet.
  Traffic(Site site, Fleet fleet, PlannerOptions options);
  Traffic(const Traffic&) = delete;
  Traffic& operator=(const Traffic&) = delete;

  bool guarded() const { return options.execution == Execution::guarded; }
  /// Whether a vehicle can keep to its plan if a load is taken out of it.
  bool can_drop_loads() const;
  Distances& distances_for(VehicleId vehicle, bool loaded) const {
    return mobility.distances(vehicle, loaded);
  }
  Links& links_between(VehicleId a, VehicleId b) { return sizes.between(sizes.of(a), sizes.of(b)); }
  TimePather& pather_for(VehicleId vehicle) { return pathers[index_of(fleet.class_of(vehicle))]; }
  /// The classes that may carry the demand, and have vehicles that can reach its stations. Of
  /// those, only the ones whose full battery can finish it, if there are any.
  ClassSet carriers_of(const Demand& demand);
  /// By all searches so far.
  std::size_t labels_made() const;

  const Areas areas;
  /// Every slot is among its anchors: to rules and plans they are all the same. Its groups hold
  /// stations only.
  const Site site;
  const Fleet fleet;
  const PlannerOptions options;
  std::vector<NodeId> given_starts;  ///< On the roadmap, where the fleet has any.
  const Roadmap roadmap;
  Mobility mobility;
  Energy energy;
  Sizes sizes;
  Links& links = sizes.largest();
  Schedule schedule;
  std::deque<TimePather> pathers;                        ///< By class.
  std::vector<std::optional<MoveSequencer>> sequencers;  ///< By area.
};

}  // namespace anchorsim
