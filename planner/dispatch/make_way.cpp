#include "anchorsim/planner/dispatch/make_way.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "anchorsim/planner/parking/guarantee.hpp"

namespace anchorsim {

MakeWayPlanner::MakeWayPlanner(Schedule& schedule, Router& router)
    : world_(schedule.world()),
      schedule_(schedule),
      router_(router),
      sequencers_(require_guarantee(world_.parking_lanes.layout(), world_.areas, world_.fleet,
                                    world_.sizes)) {}

bool MakeWayPlanner::plan(const Itinerary& itinerary) {
  const VehicleId vehicle = itinerary.vehicle;
  std::vector<SlotMove> moves{{vehicle, itinerary.end, itinerary.stops.size()}};
  if (is_tight(vehicle)) {
    std::vector<NodeId> stations(itinerary.stops.size());
    std::ranges::transform(itinerary.stops, stations.begin(), &StationStop::station);
    const Occupancy& occupancy = schedule_.occupancy();
    const bool end_is_wanted =
        occupancy.is_parking(itinerary.end) || !occupancy.holder_of(itinerary.end);
    moves = sequencer_of(vehicle).moves_for(
        occupancy, vehicle, stations, end_is_wanted ? std::optional(itinerary.end) : std::nullopt);
    if (moves.size() > 1 && !stations.empty() && try_to_slip_through(itinerary, moves))
      return false;
  }
  carry_out(itinerary, moves);
  return moves.size() > 1;
}

MakeWayPlanner::Result MakeWayPlanner::bring(VehicleId vehicle, NodeId slot,
                                             const std::function<bool(VehicleId)>& may_move) {
  const std::vector<SlotMove> moves =
      is_tight(vehicle) ? sequencer_of(vehicle).moves_to(schedule_.occupancy(), vehicle, slot)
                        : moves_to_anchor(vehicle, slot);
  if (moves.empty()) {
    const VehicleId holder = schedule_.occupancy().holder_of(slot).value();
    if (!may_move(holder)) return Result::refused;
    return try_to_swap_places(vehicle, holder) || try_to_swap_places(holder, vehicle)
               ? Result::done
               : Result::impossible;
  }
  if (!std::ranges::all_of(moves, may_move, &SlotMove::vehicle)) return Result::refused;
  carry_out(itinerary_to(schedule_, vehicle, slot), moves);
  return Result::done;
}

/// Where each vehicle has an anchor, only the holder is in the way. Other classes may hold every
/// anchor that the holder can use, so a breadth-first search finds the shortest chain of vehicles
/// that can move up to a free one. Empty if there is none.
std::vector<SlotMove> MakeWayPlanner::moves_to_anchor(VehicleId vehicle, NodeId anchor) const {
  const std::optional<VehicleId> holder = schedule_.occupancy().holder_of(anchor);
  if (!holder) return {{vehicle, anchor}};
  struct Mover {
    VehicleId vehicle{};
    std::size_t follower = 0;  // The mover that takes its anchor.
  };
  std::vector<Mover> movers{{vehicle}, {*holder}};
  std::vector<bool> listed(schedule_.size());
  listed[index_of(vehicle)] = listed[index_of(*holder)] = true;
  for (std::size_t next = 1; next < movers.size(); ++next) {
    if (const std::optional<NodeId> free = nearest_free_anchor(movers[next].vehicle)) {
      std::vector<SlotMove> moves{{movers[next].vehicle, *free}};
      for (std::size_t i = next; i > 0; i = movers[i].follower) {
        moves.push_back(
            {movers[movers[i].follower].vehicle, schedule_.place_of(movers[i].vehicle)});
      }
      return moves;
    }
    for (std::size_t i = 0; !schedule_.occupancy().free_parking().empty() && i < listed.size();
         ++i) {
      const NodeId held = schedule_.place_of(id_at<VehicleId>(i));
      if (listed[i] || world_.site.layout[held].charger ||
          !world_.areas.can_park(movers[next].vehicle, held)) {
        continue;
      }
      listed[i] = true;
      movers.push_back({id_at<VehicleId>(i), next});
    }
  }
  return {};
}

/// A charger is taken only if nothing else is free.
std::optional<NodeId> MakeWayPlanner::nearest_free_anchor(VehicleId vehicle) const {
  const Layout& layout = world_.roadmap.layout();
  const Node& from = layout[schedule_.end_of_work(vehicle).node];
  std::optional<std::tuple<bool, double, NodeId>> best;
  for (const NodeId anchor : schedule_.occupancy().free_parking()) {
    if (!world_.areas.can_park(vehicle, anchor)) continue;
    const std::tuple choice(layout[anchor].charger, straight_line(from, layout[anchor]), anchor);
    if (!best || choice < *best) best = choice;
  }
  return best ? std::optional(std::get<NodeId>(*best)) : std::nullopt;
}

/// A swap needs no free anchor. It needs room for the two to pass, though, so it may fail.
bool MakeWayPlanner::try_to_swap_places(VehicleId first, VehicleId second) {
  const Itinerary there = itinerary_to(schedule_, first, schedule_.place_of(second));
  const Itinerary back = itinerary_to(schedule_, second, schedule_.place_of(first));
  if (!world_.areas.can_park(first, there.end) || !world_.areas.can_park(second, back.end)) {
    return false;
  }
  PlanEdit edit(schedule_);
  edit.lift(second, back.cut);
  if (!router_.try_to_plan(edit, there) || !router_.try_to_plan(edit, back)) return false;
  edit.commit();
  return true;
}

/// The moves are worked out from where plans end. While the vehicles in the way have not yet got
/// there, this one may pass without troubling them.
bool MakeWayPlanner::try_to_slip_through(Itinerary itinerary, std::span<const SlotMove> moves) {
  const VehicleId vehicle = itinerary.vehicle;
  Time last_parked;
  for (const SlotMove& move : moves) {
    if (move.vehicle == vehicle) continue;
    last_parked = std::max(last_parked, schedule_[move.vehicle].parked_from());
  }
  if (last_parked <= itinerary.cut.time) return false;
  if (world_.options.idle != Idle::stay || schedule_.occupancy().holder_of(itinerary.end)) {
    itinerary.end = schedule_.place_of(vehicle);
  }

  // A search that fails is costly, so first rule out a station that is taken for good too soon.
  NodeId node = itinerary.cut.node;
  Time work;
  for (const Stop& stop : router_.station_stops_of(itinerary)) {
    work += world_.distances_for(vehicle, stop.loaded).between(node, stop.nodes.front());
    node = stop.nodes.front();
    if (schedule_.window_at(node, itinerary.cut.time + work, vehicle).begin == Time::forever()) {
      return false;
    }
    work += stop.stay;
  }
  PlanEdit edit(schedule_);
  if (!router_.try_to_plan(edit, itinerary, {last_parked + work})) return false;
  edit.commit();
  return true;
}

/// Each of the vehicle's own moves is searched from its latest stop, not from the slot that the
/// move before has reached. So it calls at the slots on its way only if it has to.
void MakeWayPlanner::carry_out(const Itinerary& whole, std::span<const SlotMove> moves) {
  PlanEdit edit(schedule_);
  Cut cut = whole.cut;
  auto stops = whole.stops.begin();
  for (const SlotMove& move : moves) {
    if (move.vehicle != whole.vehicle) {
      move_aside(edit, move.vehicle, move.to);
      continue;
    }
    const auto first = std::exchange(stops, stops + static_cast<std::ptrdiff_t>(move.stops));
    router_.plan(edit, {whole.vehicle, cut, {first, stops}, move.to});
    if (move.stops == 0 || &move == &moves.back()) continue;
    // A plan has no record of the stops that a tour only passes.
    const Plan& plan = schedule_[whole.vehicle];
    cut = world_.fleet.of(whole.vehicle).tour ? plan.last_cut() : plan.cut_after_last_stop();
  }
  edit.commit();
}

/// A vehicle that would only drive off to park goes to the new slot instead. One that is already
/// making way does that first, since searching all of its moves again would cost ever more.
void MakeWayPlanner::move_aside(PlanEdit& edit, VehicleId vehicle, NodeId slot) {
  const Plan& plan = schedule_[vehicle];
  Itinerary itinerary = itinerary_to(schedule_, vehicle, slot);
  if (is_tight(vehicle)) {
    itinerary.making_way_from = plan.parked_from();
    if (plan.makes_way_from(itinerary.cut.keep)) itinerary.cut = plan.last_cut();
    moved_aside_.insert(vehicle);
  }
  router_.plan(edit, itinerary);
}

bool MakeWayPlanner::try_to_park_sooner(PlanEdit& edit, VehicleId vehicle) {
  const Plan& plan = schedule_[vehicle];
  for (Cut cut = schedule_.end_of_work(vehicle); plan.makes_way_from(cut.keep);
       cut = plan.cut_behind(cut.keep)) {
    const bool has_turned_to_leave = plan.steps_from(cut.keep - 1).front().turns();
    if (!has_turned_to_leave && edit.try_to_park_at(vehicle, cut)) return true;
  }
  return false;
}

/// Each plan that ends sooner may let another do so.
void MakeWayPlanner::drop_needless_moves() {
  PlanEdit edit(schedule_);
  for (bool changed = true; std::exchange(changed, false);) {
    for (const VehicleId vehicle : moved_aside_) {
      changed = try_to_park_sooner(edit, vehicle) || changed;
    }
  }
  edit.commit();
  moved_aside_.clear();
}

}  // namespace anchorsim
