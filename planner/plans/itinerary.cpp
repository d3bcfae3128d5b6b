#include "anchorsim/planner/plans/itinerary.hpp"

namespace anchorsim {

std::vector<StationStop> stops_to_carry(DemandId id, const Demand& demand) {
  std::vector<StationStop> stops{{demand.pickup, Event::picked_up, id}};
  for (const NodeId machine : demand.calls()) stops.push_back({machine, Event::called, id});
  stops.push_back({demand.dropoff, Event::delivered, id});
  return stops;
}

std::vector<StationStop> stops_from(const Schedule& schedule, VehicleId vehicle, std::size_t keep) {
  std::vector<StationStop> stops;
  for (const PlannedStop& stop : schedule[vehicle].stops_from(keep))
    stops.push_back({schedule.world().roadmap.place_of(stop.station), stop.event, stop.demand});
  return stops;
}

std::optional<Itinerary> remaining_itinerary(const Schedule& schedule, VehicleId vehicle,
                                             std::size_t most_pickups) {
  const Plan& plan = schedule[vehicle];
  const Fleet& own = schedule.world().fleet.of(vehicle);
  const Cut cut = plan.cut_at(schedule.now());
  if (own.tour || (!schedule.world().site.slots.empty() && plan.makes_way_from(cut.keep)))
    return std::nullopt;
  const auto ahead = std::ranges::lower_bound(plan.jobs(), cut.keep, {}, &Plan::Job::pickup_step);
  if (std::cmp_greater(plan.jobs().end() - ahead, most_pickups * own.capacity)) return std::nullopt;
  return Itinerary{vehicle, cut, stops_from(schedule, vehicle, cut.keep),
                   schedule.place_of(vehicle)};
}

}  // namespace anchorsim
