#include "anchorsim/planner/dispatch/staying.hpp"

#include <cmath>

#include "anchorsim/planner/parking/move_sequencer.hpp"
#include "anchorsim/planner/plans/plan_edit.hpp"

namespace anchorsim {

StayPlanner::StayPlanner(Schedule& schedule) : world_(schedule.world()), schedule_(schedule) {
  const Layout& layout = world_.site.layout;
  for (const Area& area : world_.areas.all()) {
    for (const NodeId slot : area.slots) slots_.push_back({{layout[slot].x, layout[slot].y}, slot});
  }
}

/// When the vehicle would reach its last station with no other traffic.
Time StayPlanner::free_flow_arrival(const Itinerary& itinerary) const {
  const Fleet& values = world_.fleet.of(itinerary.vehicle);
  Time arrival = itinerary.cut.time;
  Time handling;
  NodeId node = itinerary.cut.node;
  for (const StationStop& stop : itinerary.stops) {
    const bool loaded = stop.event != Event::picked_up;
    arrival +=
        handling + world_.distances_for(itinerary.vehicle, loaded).between(node, stop.station);
    handling = values.handling_time(world_.site.layout[stop.station], stop.event);
    node = stop.station;
  }
  return arrival;
}

std::optional<NodeId> StayPlanner::place_to_stay(const Itinerary& itinerary) const {
  if (itinerary.stops.empty() || !world_.is_slot(itinerary.stops.back().station))
    return std::nullopt;
  const VehicleId vehicle = itinerary.vehicle;
  const NodeId station = itinerary.stops.back().station;
  const Occupancy& occupancy = schedule_.occupancy();
  const Time arrival = free_flow_arrival(itinerary);
  const auto is_open = [&](NodeId slot) {
    if (occupancy.holder_of(slot).value_or(vehicle) != vehicle) return false;
    if (!world_.areas.can_park(vehicle, slot)) return false;
    return occupancy.is_parking(slot) ||
           schedule_.window_at(slot, std::min(arrival, Time::forever()), vehicle) ==
               Interval{arrival, Time::forever()};
  };
  if (is_open(station)) return station;

  // Costs are squared distances. Staying at a station may mean making way later, so it costs more.
  constexpr double penalty = MoveSequencer::anchor_preference * MoveSequencer::anchor_preference;
  const Layout& layout = world_.site.layout;
  const Node& from = layout[station];
  double least = HUGE_VAL;
  std::optional<NodeId> nearest;
  for (const auto& [point, slot] : slots_) {
    const double dx = point.x - from.x;
    const double dy = point.y - from.y;
    const double cost = (dx * dx + dy * dy) * (occupancy.is_parking(slot) ? 1 : penalty);
    if (cost >= least || layout[slot].level != from.level || !is_open(slot)) continue;
    least = cost;
    nearest = slot;
  }
  return nearest && !occupancy.is_parking(*nearest) ? nearest : std::nullopt;
}

void StayPlanner::let_stay(VehicleId vehicle) {
  const Cut cut = schedule_.end_of_work(vehicle);
  if (cut.time != schedule_.now() || schedule_[vehicle].parked_from() <= cut.time) return;
  PlanEdit edit(schedule_);
  if (edit.try_to_park_at(vehicle, cut)) edit.commit();
}

}  // namespace anchorsim
