// Backlog::review_deadlines: a forecast of serving the earliest deadline first.
#include <algorithm>
#include <cmath>

#include "anchorsim/plugins/assignment/backlog.hpp"

namespace anchorsim::builtin {
namespace {

/// When the demand could be delivered at best, and by which row.
std::pair<Time, std::size_t> soonest_delivery(const View& view, Candidates& candidates, DemandId id,
                                              Time (Trip::*duration)() const) {
  std::pair soonest(Time::forever(), std::size_t{0});
  const std::vector<Time>& arrivals = candidates.arrivals(id);
  for (const ClassId vehicle_class : candidates.classes()) {
    const Time work = (trip_of(view, vehicle_class, view.demand(id)).*duration)();
    for (std::size_t row = 0; row < candidates.size(); ++row) {
      if (candidates[row].vehicle_class != vehicle_class) continue;
      soonest = std::min(soonest, {arrivals[row] + work, row});
    }
  }
  return soonest;
}

}  // namespace

/// Of the waiting demands and those that the vehicles may give up, in turn.
std::vector<DemandId> Backlog::first_deadlines(const View& view, Candidates& candidates,
                                               std::size_t most) {
  std::vector<Place> places;
  const auto consider = [&](Place place) {
    const Time best = soonest_delivery(view, candidates, place.second, &Trip::least).first;
    // If nobody on offer can take it, only the clock tells.
    if ((best == Time::forever() ? view.now() : best) > place.first.time) {
      give_up_deadline(view, place.second);
    } else {
      places.push_back(place);
    }
  };
  for (auto entry = in_time_.begin(); entry != in_time_.end() && places.size() <= most;) {
    if (is_waiting(view, entry->second)) {
      consider(*entry++);
    } else {
      entry = in_time_.erase(entry);
    }
  }
  for (const Offer& offer : candidates.offers()) {
    if (!offer.held) continue;
    if (const Place held = place(view, *offer.held); held.first.due == Due::in_time) consider(held);
  }
  std::sort(places.begin(), places.end());
  std::vector<DemandId> demands;
  demands.reserve(places.size());
  for (const Place& each : places) demands.push_back(each.second);
  return demands;
}

/// The most by which a vehicle puts the `first` demand back, if it serves another before it.
Time Backlog::longest_detour(const View& view, Candidates& candidates, DemandId first,
                             std::size_t most) const {
  const Offer& offer = candidates[soonest_delivery(view, candidates, first, &Trip::likely).second];
  const auto drive = [&](NodeId from, NodeId to) {
    return view.travel_of(offer.vehicle_class, from, to);
  };
  const NodeId pickup = view.demand(first).pickup;
  Time longest;
  const auto consider = [&](DemandId id) {
    const Demand& demand = view.demand(id);
    const Time round = drive(offer.start.node, demand.pickup) +
                       trip_of(view, offer.vehicle_class, demand).likely() +
                       drive(demand.dropoff, pickup);
    if (round < Time::forever())
      longest = std::max(longest, round - drive(offer.start.node, pickup));
  };
  for (const DemandId id : view.waiting().first(std::min(most, view.waiting().size())))
    consider(id);
  if (offer.held) consider(*offer.held);
  return longest;
}

/// Each demand in turn goes to the vehicle that would deliver it first. If one is then left with
/// little slack, it presses, and so do all before it.
void Backlog::review_deadlines(const View& view, const Candidates& candidates, std::size_t most) {
  last_pressing_.reset();
  if (!has_deadlines_ || candidates.empty()) return;
  Candidates forecast = candidates;
  const std::vector<DemandId> demands = first_deadlines(view, forecast, most);
  if (demands.empty()) return;
  if (any_overdue_ || in_time_.size() > most) {
    last_pressing_ = {{HUGE_VAL}, {}};
    return;
  }
  const Time margin = std::max(urgency_, longest_detour(view, forecast, demands.front(), most));
  for (const DemandId id : demands) {
    const Place own = place(view, id);
    const auto [delivery, row] = soonest_delivery(view, forecast, id, &Trip::likely);
    if (delivery == Time::forever()) continue;
    if (delivery + margin > own.first.time) last_pressing_ = own;
    forecast.move(row, {view.demand(id).dropoff, delivery});
  }
  // Equal deadlines press alike.
  if (last_pressing_) last_pressing_->second = id_at<DemandId>(seen_);
}

}  // namespace anchorsim::builtin
