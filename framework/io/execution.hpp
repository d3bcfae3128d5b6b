// The one place that decides whether a scenario runs under timed or guarded execution.
#pragma once

#include <algorithm>
#include <optional>
#include <string>

#include "anchorsim/framework/io/scenario.hpp"

namespace anchorsim {

/// Events that a scenario is to be driven for, though its `disturbances` do not list them.
struct UnlistedEvents {
  bool stops = false;
  bool cancellations = false;
};

inline bool is_faster_loaded(const Fleet& fleet) {
  return std::ranges::any_of(fleet.all_classes(),
                             [](const Fleet& each) { return each.speed_loaded > each.speed; });
}

inline bool handling_takes_time(const Scenario& scenario) {
  const auto loads_slowly = [](const Fleet& each) {
    return each.load_time + each.unload_time > Time();
  };
  const auto is_slow = [](const Node& node) {
    return node.load_time > Time() || node.unload_time > Time() || node.call_time > Time();
  };
  return std::ranges::any_of(scenario.fleet.all_classes(), loads_slowly) ||
         std::ranges::any_of(scenario.site.layout.nodes, is_slow);
}

/// The execution in force: the one that is set, or else guarded if a vehicle may be unable to keep
/// to its times. That includes one that must drive a cancelled demand's route without the load.
inline Execution execution_of(const Scenario& scenario, UnlistedEvents unlisted = {}) {
  if (scenario.planner.execution) return *scenario.planner.execution;
  if (unlisted.stops || scenario.disturbances.can_make_late()) return Execution::guarded;
  const bool cancels = unlisted.cancellations || !scenario.disturbances.cancellations.empty();
  if (!cancels || scenario.planner.links == LinkKind::adjacency) return Execution::timed;
  const bool times_depend_on_load =
      is_faster_loaded(scenario.fleet) ||
      (handling_takes_time(scenario) &&
       std::ranges::any_of(scenario.site.layout.nodes, &Node::no_wait));
  return times_depend_on_load ? Execution::guarded : Execution::timed;
}

/// Why timed execution cannot cancel this demand, and the way out. Absent if it can.
inline std::optional<std::string> why_timed_cannot_cancel(const Scenario& scenario,
                                                          const Demand& demand) {
  const auto refusal = [&](const std::string& cause) {
    return "only guarded execution can cancel demand \"" + demand.id + "\", because " + cause +
           "; set planner.execution to guarded";
  };
  if (is_faster_loaded(scenario.fleet)) return refusal("fleet.speed_loaded is above fleet.speed");
  if (!handling_takes_time(scenario)) return std::nullopt;
  const Layout& layout = scenario.site.layout;
  std::vector<NodeId> stations{demand.pickup, demand.dropoff};
  for (const auto group : {demand.pickup_group, demand.dropoff_group}) {
    if (!group || index_of(*group) >= layout.groups.size()) continue;
    const std::vector<NodeId>& members = layout.groups[index_of(*group)].nodes;
    stations.insert(stations.end(), members.begin(), members.end());
  }
  for (const NodeId station : stations) {
    if (index_of(station) >= layout.nodes.size() || !layout[station].no_wait) continue;
    return refusal("its vehicle could be left standing on the no_wait station \"" +
                   layout[station].id + '"');
  }
  return std::nullopt;
}

/// Why the execution in force cannot take the scenario's events. Absent if it can.
inline std::optional<std::string> why_execution_fails(const Scenario& scenario) {
  if (execution_of(scenario) == Execution::guarded) return std::nullopt;
  if (!scenario.disturbances.closures.empty()) return "only guarded execution can close a lane";
  for (const Disturbances::Cancellation& event : scenario.disturbances.cancellations) {
    if (index_of(event.demand) >= scenario.demands.size()) continue;
    const Demand& demand = scenario.demands[index_of(event.demand)];
    if (auto reason = why_timed_cannot_cancel(scenario, demand)) return reason;
  }
  return std::nullopt;
}

}  // namespace anchorsim
