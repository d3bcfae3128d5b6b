// Brings the plans of vehicles that are early or late into line with where they really are.
#pragma once

#include "anchorsim/planner/guard/retimer.hpp"
#include "anchorsim/planner/plans/router.hpp"

namespace anchorsim {

/// A late vehicle loses its place in the passing order, so that the rest of the fleet keeps its
/// time. It is pathed again from the end of its clearance, along with those that must pass where it
/// stands. A vehicle that finds no path, or only a much later one, keeps its route and its place
/// instead, and is only re-timed. That cannot fail.
class PlanRepair {
 public:
  PlanRepair(Schedule& schedule, Router& router, const PassingOrder& order);

  /// Returns the vehicles that have kept their routes, and may find better ones afterwards.
  std::vector<VehicleId> repair(VehicleId vehicle);
  /// Only re-times. Returns as `repair` does.
  std::vector<VehicleId> keep_order(std::span<const VehicleId> vehicles);
  /// Gives the vehicle another path, if one is better.
  bool try_detour(VehicleId vehicle);
  /// The cost of all repairs so far: see Retimer::work.
  std::size_t work() const { return retimer_.work(); }

 private:
  /// How many of its actions the vehicle keeps: all, if it cannot be pathed again.
  std::size_t actions_kept(VehicleId vehicle) const;
  Time latest_useful_finish(VehicleId vehicle) const;
  /// Returns the first member that gets no path.
  std::optional<VehicleId> path_again(std::span<const VehicleId> members);

  Schedule& schedule_;
  Router& router_;
  const PassingOrder& order_;
  Retimer retimer_;
  std::vector<VehicleId> keep_routes_;  // In the present repair.
};

}  // namespace anchorsim
