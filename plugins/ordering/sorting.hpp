// What the ordering rules that sort have in common.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "anchorsim/planner/registry.hpp"

namespace anchorsim::builtin {

/// Puts the least `key(view, assignment)` first, and the oldest demand first among equals.
template <auto key>
class SortedOrdering final : public OrderingRule {
 public:
  void order(const View& view, std::vector<Assignment>& assignments) override {
    std::sort(assignments.begin(), assignments.end(), [&](Assignment a, Assignment b) {
      return std::pair(key(view, a), a.demand) < std::pair(key(view, b), b.demand);
    });
  }
};

/// The driving that an assignment adds, empty and loaded, with no other traffic.
inline Time trip_time(const View& view, Assignment assignment) {
  const Demand& demand = view.demand(assignment.demand);
  const VehicleState state = view.vehicle(assignment.vehicle);
  return view.travel_of(state.vehicle_class, state.free.node, demand.pickup) +
         view.travel_of(state.vehicle_class, demand.pickup, demand.dropoff);
}

}  // namespace anchorsim::builtin
