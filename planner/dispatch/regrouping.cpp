#include "anchorsim/planner/dispatch/regrouping.hpp"

#include <algorithm>
#include <utility>

namespace anchorsim {

Time Regrouping::finish_of(const Itinerary& itinerary) const {
  if (!itinerary.on_board && !itinerary.next) return {};
  return traffic_.schedule[itinerary.vehicle].jobs().back().delivered;
}

Time Regrouping::lateness(const Itinerary& itinerary) {
  if (!itinerary.on_board && !itinerary.next) return {};
  NodeId node = itinerary.cut.node;
  Time time = itinerary.cut.time;
  Poise poise = itinerary.cut.poise;
  for (const Stop& stop : router_.stops_of(itinerary)) {
    if (stop.event == Event::none) break;
    const DistanceTable& table =
        *traffic_.distances_for(itinerary.vehicle, stop.loaded).to(stop.nodes.front());
    time += table.from(node, std::exchange(poise, {})) + stop.stay;
    node = stop.nodes.front();
  }
  return finish_of(itinerary) - time;
}

void Regrouping::begin(const Itinerary& first) {
  members_.clear();
  join(first);
}

bool Regrouping::can_join(VehicleId vehicle) const {
  const Plan& plan = traffic_.schedule[vehicle];
  const auto is_it = [&](const Member& member) { return member.itinerary.vehicle == vehicle; };
  return std::ranges::none_of(members_, is_it) && plan.parked_from() > traffic_.schedule.now() &&
         plan.held_until() == Time();
}

void Regrouping::join(const Itinerary& itinerary) {
  const auto steps = traffic_.schedule[itinerary.vehicle].steps_from(itinerary.cut.keep);
  members_.push_back(
      {itinerary, {steps.begin(), steps.end()}, lateness(itinerary), finish_of(itinerary)});
}

std::span<const VehicleId> Regrouping::obstacles(Time delay) {
  const Itinerary& late = members_.front().itinerary;
  const Roadmap& roadmap = traffic_.mobility.gait(late.vehicle, false).roadmap();
  const TimeGraph& graph = traffic_.schedule.graph_for(late.vehicle);
  const auto is_free = [&](ResourceId resource, Time time) {
    return graph.window_from(resource, time, late.vehicle).begin == time;
  };
  holders_.clear();
  NodeId node = late.cut.node;
  Time time = late.cut.time;
  ArcId heading = late.cut.poise.heading;
  for (const Stop& stop : router_.stops_of(late)) {
    if (stop.event == Event::none) break;
    Distances& distances = traffic_.distances_for(late.vehicle, stop.loaded);
    const Gait& gait = distances.gait();
    const Distances::Table table = distances.to(stop.nodes.front());
    while (node != stop.nodes.front()) {
      const Hop* best = nullptr;
      std::tuple<Time, bool, std::uint64_t> least;
      for (const Hop& hop : roadmap.out(node)) {
        if (table->from(hop.node) >= table->from(node)) continue;
        const std::tuple cost(gait.corner(heading, hop.arc) + table->by_way_of(hop),
                              !is_free(roadmap.resource(hop.arc), time), random_.next());
        if (best == nullptr || cost < least) std::tie(best, least) = std::pair(&hop, cost);
      }
      if (best == nullptr) break;  // The table's rounding has hidden the way.
      time += gait.corner(std::exchange(heading, best->arc), best->arc);
      graph.list_holders(roadmap.resource(best->arc), {time, time + delay}, holders_);
      node = best->node;
      time += gait.cruise(best->arc);
    }
    graph.list_holders(Roadmap::resource(node), {time, time + stop.stay + delay}, holders_);
    time += stop.stay;
  }
  return holders_;
}

void Regrouping::lift() {
  first_has_changed_ = false;
  for (const Member& member : members().subspan(1)) {
    traffic_.schedule.replace(member.itinerary.vehicle, member.itinerary.cut.keep, {});
  }
}

bool Regrouping::path(std::size_t member, Time give_up) {
  const Itinerary& itinerary = members_[member].itinerary;
  const FoundPath* path = router_.search(itinerary, members_[member].old_steps, give_up);
  if (path == nullptr) return false;
  traffic_.schedule.commit(itinerary.vehicle, itinerary.cut, path->steps);
  first_has_changed_ = true;
  return true;
}

void Regrouping::restore() {
  for (const Member& member : members().subspan(first_has_changed_ ? 0 : 1)) {
    traffic_.schedule.replace(member.itinerary.vehicle, member.itinerary.cut.keep,
                              member.old_steps);
  }
}

}  // namespace anchorsim
