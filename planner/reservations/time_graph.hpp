// The time graph: a gap-query tree for each resource.
#pragma once

#include <span>
#include <vector>

#include "anchorsim/planner/reservations/gap_tree.hpp"

namespace anchorsim {

class TimeGraph {
 public:
  explicit TimeGraph(std::size_t resources) : trees_(resources) {}

  const GapTree& operator[](ResourceId resource) const { return trees_[index_of(resource)]; }

  /// Each tree that is touched forgets what ended before `now`, so none grows with the run.
  void reserve(std::span<const Reservation> reservations, VehicleId vehicle, Time now = {});
  void release(std::span<const Reservation> reservations, VehicleId vehicle);

  /// Nobody may claim the resource before then.
  Time closed_until(ResourceId resource) const {
    return closed_until_.empty() ? Time() : closed_until_[index_of(resource)];
  }
  void close(ResourceId resource, Time until) {
    closed_until_.resize(trees_.size());
    closed_until_[index_of(resource)] = std::max(closed_until(resource), until);
  }

 private:
  template <class Change>
  void change_each(std::span<const Reservation> reservations, Change change);

  std::vector<GapTree> trees_;
  std::vector<Time> closed_until_;  // Empty until the first closure.
};

}  // namespace anchorsim
