// Gets a vehicle through its stops and to its place, moving aside the parked vehicles in its way.
#pragma once

#include <functional>
#include <set>

#include "anchorsim/planner/parking/move_sequencer.hpp"
#include "anchorsim/planner/plans/router.hpp"

namespace anchorsim {

/// Each move is an ordinary change of one plan that ends at a slot, so the timetable is anchored
/// after each. Where every vehicle has an anchor, a demand needs no move but the vehicle's own.
class MakeWayPlanner {
 public:
  enum class Result {
    done,
    refused,     ///< A vehicle would have to move that may not.
    impossible,  ///< The holder of the place has nowhere to go.
  };

  /// Throws InputError unless the site meets the anchor condition or the slot condition.
  MakeWayPlanner(Schedule& schedule, Router& router);

  /// Whether the vehicle's area has too few anchors for all, so that vehicles block each other.
  bool is_tight(VehicleId vehicle) const {
    return sequencers_[world_.areas.of(vehicle)].has_value();
  }

  /// Plans the itinerary. It ends at another slot if somebody would have to make way only for the
  /// end place. Returns whether it took several moves, which then count on each other.
  bool plan(const Itinerary& itinerary);
  /// Ends the vehicle's plan at exactly this slot, after its work, whoever holds the slot now.
  /// Nothing changes unless the result is `done`.
  Result bring(VehicleId vehicle, NodeId slot, const std::function<bool(VehicleId)>& may_move);
  /// Drops the moves to make way that nobody needs any more.
  void drop_needless_moves();

 private:
  MoveSequencer& sequencer_of(VehicleId vehicle) { return *sequencers_[world_.areas.of(vehicle)]; }
  std::vector<SlotMove> moves_to_anchor(VehicleId vehicle, NodeId anchor) const;
  std::optional<NodeId> nearest_free_anchor(VehicleId vehicle) const;
  bool try_to_swap_places(VehicleId first, VehicleId second);
  bool try_to_slip_through(Itinerary itinerary, std::span<const SlotMove> moves);
  void carry_out(const Itinerary& whole, std::span<const SlotMove> moves);
  void move_aside(PlanEdit& edit, VehicleId vehicle, NodeId slot);
  bool try_to_park_sooner(PlanEdit& edit, VehicleId vehicle);

  const World& world_;
  Schedule& schedule_;
  Router& router_;
  std::vector<std::optional<MoveSequencer>> sequencers_;  // By area, for the tight ones.
  std::set<VehicleId> moved_aside_;                       // Since `drop_needless_moves`.
};

}  // namespace anchorsim
