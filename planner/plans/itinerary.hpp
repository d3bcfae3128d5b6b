// What a vehicle is to do after a cut in its plan: a list of stops, and a place to end at.
#pragma once

#include <optional>
#include <vector>

#include "anchorsim/planner/plans/schedule.hpp"

namespace anchorsim {

struct StationStop {
  NodeId station{};
  Event event = Event::none;  ///< A pickup or a delivery.
  DemandId demand{};
};

struct Itinerary {
  VehicleId vehicle{};
  Cut cut;
  std::vector<StationStop> stops;
  NodeId end{};                            ///< The anchor or slot that the vehicle will hold.
  Time making_way_from = Time::forever();  ///< Drives that end later are marked as making way.
};

inline std::vector<StationStop> stops_to_carry(DemandId id, NodeId pickup, NodeId dropoff) {
  return {{pickup, Event::picked_up, id}, {dropoff, Event::delivered, id}};
}

/// Keeps the vehicle's work, and then goes to `end`.
inline Itinerary itinerary_to(const Schedule& schedule, VehicleId vehicle, NodeId end) {
  return {vehicle, schedule.end_of_work(vehicle), {}, end};
}

/// What the vehicle's plan does from its earliest cut on. Absent if it has more than `most_pickups`
/// ahead, or is to make way: others count on those moves.
std::optional<Itinerary> remaining_itinerary(const Schedule& schedule, VehicleId vehicle,
                                             std::size_t most_pickups);

/// When the vehicle's present plan makes the itinerary's last stop, or 0 if there is none.
inline Time planned_finish(const Schedule& schedule, const Itinerary& itinerary) {
  return itinerary.stops.empty() ? Time() : schedule[itinerary.vehicle].jobs().back().delivered;
}

}  // namespace anchorsim
