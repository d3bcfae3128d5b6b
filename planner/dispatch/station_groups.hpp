// Demands that name a group of stations: which members a vehicle can use, and which it should.
#pragma once

#include "anchorsim/planner/dispatch/ledger.hpp"
#include "anchorsim/planner/plans/router.hpp"

namespace anchorsim {

/// The stations at which a class can serve a demand in one area.
struct UsableStations {
  UsableStations(const World& world, const Demand& demand, ClassId vehicle_class, std::size_t area);
  /// For one vehicle. Where a rule has chosen a member that it can use, that is the only one.
  UsableStations(const World& world, const Ledger& ledger, DemandId id, VehicleId vehicle);

  bool any() const { return !pickups.empty() && !dropoffs.empty(); }
  /// A demand from the pickup nearest to `from`, to the drop-off nearest to that. Needs `any()`.
  Demand nearest(const World& world, VehicleId vehicle, NodeId from) const;

  std::vector<NodeId> pickups;
  std::vector<NodeId> dropoffs;
};

inline bool names_group(const Demand& demand) {
  return demand.pickup_group || demand.dropoff_group;
}

/// The classes that may carry the demand, and have vehicles that can reach its stations. If a full
/// battery can finish it in some of those classes, only they count.
ClassSet carriers_of(const World& world, const Demand& demand);

/// The itinerary carries one demand. Sets its two stations to those with which it is delivered
/// soonest, of those that the vehicle's charge allows. On a `tight` site, parked vehicles may block
/// every way to a station.
void choose_stations(const Schedule& schedule, Router& router, const UsableStations& usable,
                     bool tight, Itinerary& itinerary);

}  // namespace anchorsim
