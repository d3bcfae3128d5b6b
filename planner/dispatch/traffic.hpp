// The parts that planning works with, wired together for one site and fleet.
#pragma once

#include "anchorsim/planner/anchoring/guarantee.hpp"
#include "anchorsim/planner/dispatch/schedule.hpp"
#include "anchorsim/planner/links/subdivision.hpp"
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
  bool can_drop_loads() const { return guarded() || fleet.speed_loaded.value_or(0) <= fleet.speed; }
  Distances& distances_for(bool loaded) {
    return loaded && other_distances ? *other_distances : distances;
  }

  const Areas areas;
  const Site site;  ///< Every slot is among its anchors: to rules and plans they are all the same.
  const Fleet fleet;
  const PlannerOptions options;
  std::vector<NodeId> given_starts;  ///< On the roadmap, where the fleet has any.
  const Roadmap roadmap;
  const Gait gait;                       ///< Empty.
  const std::optional<Gait> other_gait;  ///< Loaded, if that differs.
  Links links;
  Distances distances;
  std::optional<Distances> other_distances;
  Schedule schedule;
  TimePather pather;
  std::vector<std::optional<Shunter>> shunters;  ///< By area.
};

}  // namespace anchorsim
