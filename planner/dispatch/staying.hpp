// `planner.idle: stay`: a vehicle with no more work stays where it delivered, if it can.
#pragma once

#include "anchorsim/planner/plans/itinerary.hpp"

namespace anchorsim {

class StayPlanner {
 public:
  explicit StayPlanner(Schedule& schedule);

  /// The itinerary's last station, or if another vehicle is due there, a station close by. Absent
  /// if the last station is no slot, or a parking place is not much further.
  std::optional<NodeId> place_to_stay(const Itinerary& itinerary) const;
  /// Ends the plan where the vehicle has just made its last delivery, if nobody is due there.
  void let_stay(VehicleId vehicle);

 private:
  Time free_flow_arrival(const Itinerary& itinerary) const;

  const World& world_;
  Schedule& schedule_;
  std::vector<std::pair<Arc::Point, NodeId>> slots_;
};

}  // namespace anchorsim
