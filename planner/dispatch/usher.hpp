// Plans a demand at once and whole: the vehicle's own moves, and those of the others in its way.
#pragma once

#include <functional>
#include <set>

#include "anchorsim/planner/dispatch/router.hpp"

namespace anchorsim {

/// Each move is an ordinary change of one plan that ends at a slot, so the timetable is anchored
/// after each. Where the anchors suffice, there is just the one.
class Usher {
 public:
  /// The fleet must have been anchored.
  Usher(Traffic& traffic, Ledger& ledger, Router& router);

  /// Replaces what follows the cut. The plan ends at another slot than the itinerary's anchor if
  /// somebody would have to make way for that.
  void plan(const Itinerary& itinerary);

  /// Whether the vehicle's area has too few anchors for all.
  bool makes_way(VehicleId vehicle) { return sequencer_of(vehicle).has_value(); }
  /// Where it has, ends the vehicle's plan at exactly this slot, after its work. Returns false, and
  /// changes nothing, if somebody would have to make way who may not.
  bool bring(VehicleId vehicle, NodeId slot, const std::function<bool(VehicleId)>& may_move);

  /// For a vehicle that is to stay where it delivers: the drop-off, or if somebody is due there, a
  /// station close by. Absent if the drop-off is no slot, or an anchor is not much further.
  std::optional<NodeId> place_to_stay(VehicleId vehicle, const Cut& cut,
                                      std::optional<DemandId> demand) const;
  /// Ends the plan where the vehicle has just delivered, if it has no more work, that is a slot,
  /// and nobody is due there.
  void let_stay(VehicleId vehicle);
  /// Drops the moves to make way that nobody needs any more.
  void call_off();

 private:
  std::optional<MoveSequencer>& sequencer_of(VehicleId vehicle) {
    return traffic_.sequencers[traffic_.areas.of(vehicle)];
  }
  void replan(const Itinerary& itinerary);
  void book(VehicleId vehicle, NodeId left);
  bool slips_through(Itinerary itinerary, std::span<const SlotMove> moves);
  void carry_out(Itinerary own, std::span<const SlotMove> moves);
  void make_way(VehicleId vehicle, NodeId slot);
  bool end_at(VehicleId vehicle, const Cut& cut);
  bool end_early(VehicleId vehicle);

  Traffic& traffic_;
  Schedule& schedule_;
  Ledger& ledger_;
  Router& router_;
  Occupancy occupancy_;
  std::vector<bool> is_slot_;
  std::vector<bool> is_parking_;
  std::vector<std::pair<Arc::Point, NodeId>> places_;  // Every slot, if vehicles stay.
  std::vector<bool> is_taken_;                         // Some plan ends there.
  std::set<VehicleId> asked_;                          // To make way, since the last call_off.
};

}  // namespace anchorsim
