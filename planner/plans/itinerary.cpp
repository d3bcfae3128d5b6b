#include "anchorsim/planner/plans/itinerary.hpp"

namespace anchorsim {

std::optional<Itinerary> remaining_itinerary(const Schedule& schedule, VehicleId vehicle,
                                             std::size_t most_pickups) {
  const Plan& plan = schedule[vehicle];
  Itinerary itinerary{vehicle, plan.cut_at(schedule.now()), {}, schedule.place_of(vehicle)};
  const Roadmap& roadmap = schedule.world().roadmap;
  const std::size_t keep = itinerary.cut.keep;
  if (!schedule.world().site.slots.empty() && plan.makes_way_from(keep)) return std::nullopt;
  std::size_t pickups = 0;
  for (std::size_t i = 0; i < plan.jobs().size(); ++i) {
    const Plan::Job& job = plan.jobs()[i];
    if (job.pickup_step >= keep) {
      if (++pickups > most_pickups) return std::nullopt;
      itinerary.stops.push_back(
          {roadmap.place_of(job.pickup), Event::picked_up, plan.demands()[i]});
    }
    if (job.delivery_step >= keep) {
      itinerary.stops.push_back(
          {roadmap.place_of(job.dropoff), Event::delivered, plan.demands()[i]});
    }
  }
  return itinerary;
}

}  // namespace anchorsim
