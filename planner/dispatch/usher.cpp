#include "anchorsim/planner/dispatch/usher.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace anchorsim {

Usher::Usher(Traffic& traffic, Ledger& ledger, Router& router)
    : traffic_(traffic),
      schedule_(traffic.schedule),
      ledger_(ledger),
      router_(router),
      is_slot_(traffic.roadmap.node_count()),
      is_parking_(is_slot_.size()),
      is_taken_(is_slot_.size()) {
  for (const Area& area : traffic.areas.all()) {
    for (const NodeId slot : area.slots) is_slot_[index_of(slot)] = true;
    for (const NodeId slot : area.parking()) is_parking_[index_of(slot)] = true;
    if (traffic.options.idle != Idle::stay) continue;
    for (const NodeId slot : area.slots) {
      places_.push_back({{traffic.site.layout[slot].x, traffic.site.layout[slot].y}, slot});
    }
  }
  std::vector<NodeId> places;
  for (std::size_t i = 0; i < schedule_.size(); ++i) {
    const auto vehicle = id_at<VehicleId>(i);
    is_taken_[index_of(schedule_[vehicle].anchor())] = true;
    places.push_back(schedule_[vehicle].anchor());
  }
  occupancy_ = Occupancy(is_slot_.size(), places);
  for (const NodeId slot : traffic.site.anchors) {
    if (is_parking_[index_of(slot)] && !is_taken_[index_of(slot)])
      ledger.swap_free_anchor(std::nullopt, slot);
  }
}

void Usher::book(VehicleId vehicle, NodeId left) {
  const NodeId taken = schedule_[vehicle].anchor();
  if (taken == left) return;
  is_taken_[index_of(left)] = false;
  is_taken_[index_of(taken)] = true;
  const auto if_parking = [&](NodeId slot) {
    return is_parking_[index_of(slot)] ? std::optional(slot) : std::nullopt;
  };
  ledger_.swap_free_anchor(if_parking(taken), if_parking(left));
  occupancy_.move(vehicle, taken);
}

void Usher::replan(const Itinerary& itinerary) {
  const NodeId left = schedule_[itinerary.vehicle].anchor();
  router_.replan(itinerary);
  book(itinerary.vehicle, left);
}

void Usher::plan(const Itinerary& itinerary) {
  std::optional<MoveSequencer>& sequencer = sequencer_of(itinerary.vehicle);
  if (!sequencer) return replan(itinerary);

  std::vector<NodeId> stations;
  if (const auto id = itinerary.next) stations = {ledger_[*id].pickup, ledger_[*id].dropoff};
  const bool is_welcome =
      is_parking_[index_of(itinerary.anchor)] || !is_taken_[index_of(itinerary.anchor)];
  const std::vector<SlotMove> moves =
      sequencer->moves_for(occupancy_, itinerary.vehicle, stations,
                           is_welcome ? std::optional(itinerary.anchor) : std::nullopt);
  if (moves.size() > 1 && itinerary.next) {
    if (slips_through(itinerary, moves)) return;
    ledger_.make_firm(*itinerary.next);
  }
  carry_out(itinerary, moves);
}

bool Usher::bring(VehicleId vehicle, NodeId slot, const std::function<bool(VehicleId)>& may_move) {
  const std::vector<SlotMove> moves = sequencer_of(vehicle)->moves_to(occupancy_, vehicle, slot);
  if (!std::ranges::all_of(moves, may_move, &SlotMove::vehicle)) return false;
  const Plan& plan = schedule_[vehicle];
  carry_out({vehicle, plan.cut_after(plan.jobs().size(), schedule_.now())}, moves);
  return true;
}

/// The sequencer sees only where plans end. While those in the way are not yet there, the vehicle
/// may get by without troubling them.
bool Usher::slips_through(Itinerary itinerary, std::span<const SlotMove> moves) {
  Time last_parked;
  for (const SlotMove& move : moves) {
    if (move.vehicle == itinerary.vehicle) continue;
    last_parked = std::max(last_parked, schedule_[move.vehicle].parked_from());
  }
  if (last_parked <= itinerary.cut.time) return false;

  // A search that fails looks at all that it can reach in time, so rule out the plain cases first.
  const NodeId left = schedule_[itinerary.vehicle].anchor();
  if (places_.empty() || is_taken_[index_of(itinerary.anchor)]) itinerary.anchor = left;
  NodeId node = itinerary.cut.node;
  Time work;
  for (const Stop& stop : router_.stops_of(itinerary)) {
    if (stop.event == Event::none) break;
    work +=
        traffic_.distances_for(itinerary.vehicle, stop.loaded).between(node, stop.nodes.front());
    node = stop.nodes.front();
    const Interval window =
        schedule_.graph_for(itinerary.vehicle)
            .window_from(Roadmap::resource(node), itinerary.cut.time + work, itinerary.vehicle);
    if (window.begin == Time::forever()) return false;
    work += stop.stay;
  }
  const FoundPath* path = router_.search(
      itinerary, schedule_[itinerary.vehicle].steps_from(itinerary.cut.keep), last_parked + work);
  if (path == nullptr) return false;
  schedule_.commit(itinerary.vehicle, itinerary.cut, path->steps);
  book(itinerary.vehicle, left);
  return true;
}

/// The vehicle's own moves are each searched from its latest stop, so that it calls at the slots on
/// its way only if it has to.
void Usher::carry_out(Itinerary own, std::span<const SlotMove> moves) {
  const Plan& plan = schedule_[own.vehicle];
  const std::optional<DemandId> demand = own.next;
  std::size_t stops_made = 0;
  for (const SlotMove& move : moves) {
    if (move.vehicle != own.vehicle) {
      make_way(move.vehicle, move.to);
      continue;
    }
    const bool loads = stops_made == 0 && move.stops > 0;
    const bool unloads = stops_made < 2 && stops_made + move.stops == 2;
    own.next = loads ? demand : std::nullopt;
    own.on_board = stops_made == 1 ? demand : std::nullopt;
    own.keeps_load = !unloads && stops_made + move.stops == 1;
    own.anchor = move.to;
    replan(own);
    stops_made += move.stops;
    if (move.stops == 0) continue;
    own.cut = plan.cut_behind(unloads ? plan.jobs().back().delivery_step
                                      : plan.jobs().back().pickup_step);
  }
}

/// A vehicle that would only drive off to park goes to the new slot instead. One that already has
/// to make way does that first: searching all those moves again would cost ever more.
void Usher::make_way(VehicleId vehicle, NodeId slot) {
  const Plan& plan = schedule_[vehicle];
  Itinerary itinerary{vehicle, plan.cut_after(plan.jobs().size(), schedule_.now()), {}, {}, slot};
  itinerary.making_way_from = plan.parked_from();
  if (plan.makes_way_from(itinerary.cut.keep)) itinerary.cut = plan.last_cut();
  replan(itinerary);
  asked_.insert(vehicle);
}

bool Usher::end_at(VehicleId vehicle, const Cut& cut) {
  if (!is_slot_[index_of(cut.node)] || cut.poise.speed > 0) return false;
  if (!traffic_.areas.can_park(vehicle, cut.node)) return false;
  const Interval window =
      schedule_.graph_for(vehicle).window_from(Roadmap::resource(cut.node), cut.time, vehicle);
  if (window.begin != cut.time || window.end != Time::forever()) return false;
  const NodeId left = schedule_[vehicle].anchor();
  const Step stay{.time = Time::forever(), .node = cut.node, .poise = cut.poise};
  schedule_.replace(vehicle, cut.keep, {&stay, 1});
  book(vehicle, left);
  return true;
}

std::optional<NodeId> Usher::place_to_stay(VehicleId vehicle, const Cut& cut,
                                           std::optional<DemandId> id) const {
  if (places_.empty() || !id || !is_slot_[index_of(ledger_[*id].dropoff)]) return std::nullopt;
  const Demand& demand = ledger_[*id];
  const Time arrival = cut.time +
                       traffic_.distances_for(vehicle, false).between(cut.node, demand.pickup) +
                       traffic_.fleet.of(vehicle).load_time +
                       traffic_.distances_for(vehicle, true).between(demand.pickup, demand.dropoff);
  const auto is_open = [&](NodeId slot) {
    if (is_taken_[index_of(slot)] && slot != schedule_[vehicle].anchor()) return false;
    if (!traffic_.areas.can_park(vehicle, slot)) return false;
    if (is_parking_[index_of(slot)]) return true;
    const Interval window = schedule_.graph_for(vehicle).window_from(
        Roadmap::resource(slot), std::min(arrival, Time::forever()), vehicle);
    return window == Interval{arrival, Time::forever()};
  };
  if (is_open(demand.dropoff)) return demand.dropoff;

  constexpr double handicap = MoveSequencer::anchor_preference * MoveSequencer::anchor_preference;
  const Layout& layout = traffic_.site.layout;
  const Node& dropoff = layout[demand.dropoff];
  double least = HUGE_VAL;
  std::optional<NodeId> nearest;
  for (const auto& [point, slot] : places_) {
    const double dx = point.x - dropoff.x;
    const double dy = point.y - dropoff.y;
    const double cost = (dx * dx + dy * dy) * (is_parking_[index_of(slot)] ? 1 : handicap);
    if (cost >= least || layout[slot].level != dropoff.level || !is_open(slot)) continue;
    least = cost;
    nearest = slot;
  }
  return nearest && !is_parking_[index_of(*nearest)] ? nearest : std::nullopt;
}

void Usher::let_stay(VehicleId vehicle) {
  const Plan& plan = schedule_[vehicle];
  const Cut cut = plan.cut_after(plan.jobs().size(), schedule_.now());
  if (cut.time == schedule_.now() && plan.parked_from() > cut.time) end_at(vehicle, cut);
}

bool Usher::end_early(VehicleId vehicle) {
  const Plan& plan = schedule_[vehicle];
  for (Cut cut = plan.cut_after(plan.jobs().size(), schedule_.now()); plan.makes_way_from(cut.keep);
       cut = plan.cut_behind(cut.keep)) {
    if (!plan.steps_from(cut.keep - 1).front().turns() && end_at(vehicle, cut)) return true;
  }
  return false;
}

/// Each plan that ends sooner may let another do so.
void Usher::call_off() {
  for (bool changed = true; std::exchange(changed, false);) {
    for (const VehicleId vehicle : asked_) changed = end_early(vehicle) || changed;
  }
  asked_.clear();
}

}  // namespace anchorsim
