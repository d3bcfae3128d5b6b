// Demands that name a group of stations: which members a vehicle can use, and which it should.
#pragma once

#include "anchorsim/planner/dispatch/router.hpp"

namespace anchorsim {

/// The stations at which a class can serve a demand in one area.
struct Members {
  Members(const Traffic& traffic, const Demand& demand, ClassId vehicle_class, std::size_t area);
  /// For one vehicle. Where a rule has chosen a member that it can use, that is the only one.
  Members(const Traffic& traffic, const Ledger& ledger, DemandId id, VehicleId vehicle);

  bool any() const { return !pickups.empty() && !dropoffs.empty(); }
  /// A demand from the pickup nearest to `from`, to the drop-off nearest to that. There must be
  /// any.
  Demand nearest(const Traffic& traffic, VehicleId vehicle, NodeId from) const;

  std::vector<NodeId> pickups;
  std::vector<NodeId> dropoffs;
};

inline bool names_group(const Demand& demand) {
  return demand.pickup_group || demand.dropoff_group;
}

/// Sets the stations of the itinerary's next demand to those with which it is delivered soonest,
/// of those that the vehicle's charge allows.
void choose_stations(Traffic& traffic, Ledger& ledger, Router& router, const Itinerary& itinerary);

}  // namespace anchorsim
