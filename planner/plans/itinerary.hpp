// What a vehicle is to do after a cut in its plan: a list of stops, and a place to end at.
#pragma once

#include <optional>
#include <vector>

#include "anchorsim/planner/plans/schedule.hpp"

namespace anchorsim {

struct Itinerary {
  VehicleId vehicle{};
  Cut cut;
  std::vector<StationStop> stops;
  NodeId end{};                            ///< The anchor or slot that the vehicle will hold.
  Time making_way_from = Time::forever();  ///< Drives that end later are marked as making way.
};

/// Its pickup, its calls and its drop-off.
std::vector<StationStop> stops_to_carry(DemandId id, const Demand& demand);

/// The stops of a plan from step number `keep` on, at their places.
std::vector<StationStop> stops_from(const Schedule& schedule, VehicleId vehicle, std::size_t keep);

/// Keeps the vehicle's work, and then goes to `end`.
inline Itinerary itinerary_to(const Schedule& schedule, VehicleId vehicle, NodeId end) {
  return {vehicle, schedule.end_of_work(vehicle), {}, end};
}

/// What the vehicle's plan does from its earliest cut on. Absent if it has more than `most_pickups`
/// ahead for each load that it holds, is to make way, since others count on those moves, or drives
/// a tour.
std::optional<Itinerary> remaining_itinerary(const Schedule& schedule, VehicleId vehicle,
                                             std::size_t most_pickups);

/// When the vehicle's present plan makes the itinerary's last stop, or 0 if there is none.
inline Time planned_finish(const Schedule& schedule, const Itinerary& itinerary) {
  return itinerary.stops.empty() ? Time() : schedule[itinerary.vehicle].finish();
}

}  // namespace anchorsim
