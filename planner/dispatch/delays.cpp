#include "anchorsim/planner/dispatch/delays.hpp"

#include <algorithm>
#include <utility>

namespace anchorsim {

RatedPlan DelayFinder::rate(Itinerary itinerary) {
  if (itinerary.stops.empty()) return {std::move(itinerary)};
  NodeId node = itinerary.cut.node;
  Time free_flow = itinerary.cut.time;
  MotionState motion = itinerary.cut.motion;
  for (const Stop& stop : router_.station_stops_of(itinerary)) {
    const DistanceTable& table =
        *schedule_.world().distances_for(itinerary.vehicle, stop.loaded).to(stop.nodes.front());
    free_flow += table.from(node, std::exchange(motion, {})) + stop.stay;
    node = stop.nodes.front();
  }
  const Time finish = planned_finish(schedule_, itinerary);
  return {std::move(itinerary), finish, finish - free_flow};
}

std::vector<VehicleId> DelayFinder::vehicles_in_the_way(const Itinerary& itinerary, Time margin,
                                                        Random& random) {
  const VehicleId vehicle = itinerary.vehicle;
  const Roadmap& roadmap = schedule_.world().models.model(vehicle, false).roadmap();
  const TimeGraph& graph = schedule_.graph_for(vehicle);
  const auto is_free = [&](ResourceId resource, Time time) {
    return graph.window_from(resource, time, vehicle).begin == time;
  };
  holders_.clear();
  NodeId node = itinerary.cut.node;
  Time time = itinerary.cut.time;
  ArcId heading = itinerary.cut.motion.heading;
  for (const Stop& stop : router_.station_stops_of(itinerary)) {
    Distances& distances = schedule_.world().distances_for(vehicle, stop.loaded);
    const DriveModel& model = distances.model();
    const Distances::Table table = distances.to(stop.nodes.front());
    while (roadmap.place_of(node) != stop.nodes.front()) {
      // The quickest arc onward. Of equal ones, a free one, and then one at random.
      const Hop* best = nullptr;
      std::tuple<Time, bool, std::uint64_t> least;
      for (const Hop& hop : roadmap.out(node)) {
        if (table->from(hop.node) >= table->from(node)) continue;
        const std::tuple cost(model.corner(heading, hop.arc) + table->by_way_of(hop),
                              !is_free(roadmap.resource(hop.arc), time), random.next());
        if (best == nullptr || cost < least) std::tie(best, least) = std::pair(&hop, cost);
      }
      if (best == nullptr) break;  // The table's rounding has hidden the way.
      time += model.corner(std::exchange(heading, best->arc), best->arc);
      graph.list_holders(roadmap.resource(best->arc), {time, time + margin}, holders_);
      node = best->node;
      time += model.cruise(best->arc);
    }
    graph.list_holders(Roadmap::resource(node), {time, time + stop.stay + margin}, holders_);
    time += stop.stay;
  }

  std::vector<VehicleId> others;
  for (const VehicleId other : holders_) {
    if (other == vehicle || std::ranges::find(others, other) != others.end()) continue;
    const Plan& plan = schedule_[other];
    if (plan.parked_from() > schedule_.now() && !plan.is_held()) others.push_back(other);
  }
  return others;
}

}  // namespace anchorsim
