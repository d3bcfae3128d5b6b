#include "anchorsim/plugins/assignment/loader.hpp"

#include <algorithm>
#include <set>

#include "anchorsim/plugins/assignment/cut_in.hpp"

namespace anchorsim::builtin {
namespace {

/// So many demands are weighed for each vehicle, the most urgent first.
constexpr std::size_t demands_per_vehicle = 16;
constexpr std::size_t most_weighed = 2000;
/// Each step up in priority makes a second count this many times as much.
constexpr double priority_factor = 20;
/// What a second of a vehicle's work costs, since later demands will wait for it.
constexpr double busy_weight = 0.2;
/// Seconds that must be gained to take a demand from its vehicle.
constexpr double loyalty = 0.5;
constexpr std::size_t most_taken_out = 8;

}  // namespace

Visit Loader::visit_of(const View& view, ClassId vehicle_class, const OpenStop& stop) const {
  const Time stay =
      view.fleet()[vehicle_class].handling_time(view.site().layout[stop.station], stop.event);
  Visit visit{stop.demand, stop.station, loads_gained(stop.event), stay.seconds()};
  if (stop.event != Event::delivered) return visit;
  const Demand& demand = view.demand(stop.demand);
  // An overdue demand counts for ever more, so that a long trip is not put off for ever.
  const double overdue = std::max(0.0, backlog_.overdue_by(view, stop.demand).seconds());
  const double rank = std::clamp(std::ceil(demand.priority - lowest_priority_), 0.0, 4.0);
  visit.stake.weight = std::pow(priority_factor, rank) * (1 + overdue / 60);
  if (demand.deadline) visit.stake.deadline = (*demand.deadline - view.now()).seconds();
  return visit;
}

/// Of a group, it reckons with the two stations that are nearest to each other.
Loader::Open& Loader::open(const View& view, DemandId id) {
  Open& added = open_[id] = {id};
  const Demand& demand = view.demand(id);
  for (std::size_t i = 0; i < view.fleet().all_classes().size(); ++i) {
    const auto own = id_at<ClassId>(i);
    std::tuple best(HUGE_VAL, demand.pickup, demand.dropoff);
    for (const NodeId dropoff : dropoffs_of(view, demand)) {
      for (const NodeId pickup : pickups_of(view, demand)) {
        if (view.fleet()[own].count > 0)
          best = std::min(best, {legs_.seconds(own, pickup, dropoff), pickup, dropoff});
      }
    }
    const auto [seconds, pickup, dropoff] = best;
    Errand errand{{visit_of(view, own, {id, pickup, Event::picked_up})},
                  visit_of(view, own, {id, dropoff, Event::delivered})};
    errand.first_seconds = errand.first.front().stay;
    for (const NodeId call : demand.calls()) {
      errand.first_seconds += legs_.seconds(own, errand.first.back().station, call);
      errand.first_seconds +=
          errand.first.emplace_back(visit_of(view, own, {id, call, Event::called})).stay;
    }
    added.errands.push_back(std::move(errand));
  }
  return added;
}

void Loader::read_routes(const View& view) {
  for (std::size_t i = 0; i < view.fleet().count; ++i) {
    const auto vehicle = id_at<VehicleId>(i);
    const VehicleState state = view.vehicle(vehicle);
    if (!state.available() || view.fleet().of(vehicle).tour || !view.queued(vehicle).empty())
      continue;
    states_.push_back(state);
    const StopList& list = given_.emplace_back(view.stops(vehicle));
    StopRoute& route = routes_.emplace_back(legs_, view, vehicle, list);
    route.busy_weight = busy_weight;
    std::vector<Visit> visits;
    for (const OpenStop& stop : list.stops) {
      visits.push_back(visit_of(view, route.vehicle_class(), stop));
      if (stop.event != Event::picked_up || !view.can_withdraw(stop.demand)) continue;
      Open& held = open(view, stop.demand);
      held.route = routes_.size() - 1;
      held.holder = vehicle;
    }
    route.set_visits(std::move(visits));
  }
}

/// Appends what each vehicle was meant to do next, as far as that still waits.
void Loader::restore_intentions(const View& view) {
  for (std::size_t row = 0; row < routes_.size(); ++row) {
    StopRoute& route = routes_[row];
    std::vector<Visit> visits(route.visits().begin(), route.visits().end());
    for (const Visit& meant : intended_[route.vehicle()]) {
      const auto demand = open_.find(meant.demand);
      if (demand == open_.end() || demand->second.holder ||
          view.fleet().of(route.vehicle()).battery)
        continue;
      const Errand& errand = demand->second.errands[index_of(route.vehicle_class())];
      if (meant.gain > 0) visits.insert(visits.end(), errand.first.begin(), errand.first.end());
      if (meant.gain < 0) visits.push_back(errand.last);
      demand->second.route = row;
    }
    route.set_visits(std::move(visits));
  }
  intended_.clear();
}

bool Loader::place(const View& view, Open& demand) {
  Placing best;
  double best_bias = 0;
  for (std::size_t row = 0; row < routes_.size(); ++row) {
    const StopRoute& route = routes_[row];
    const double bias = demand.holder.value_or(route.vehicle()) != route.vehicle() ? loyalty : 0;
    const Placing placing = route.best_placing(demand.errands[index_of(route.vehicle_class())],
                                               best.cost + best_bias - bias);
    if (placing.cost == HUGE_VAL || !view.can_carry(route.vehicle(), demand.id)) continue;
    const VehicleState& state = states_[row];
    if (demand.holder != route.vehicle() && view.fleet()[route.vehicle_class()].battery &&
        !backlog_.overdue(view, demand.id) &&
        state.charge_free < view.charge_needed(route.vehicle(), state.free.node, demand.id)) {
      lacked_charge_ = true;
      continue;
    }
    std::tie(best, best_bias, demand.route) = std::tuple(placing, bias, row);
  }
  if (best.cost == HUGE_VAL) return false;
  StopRoute& route = routes_[demand.route.value()];
  route.insert(demand.errands[index_of(route.vehicle_class())], best);
  return true;
}

/// A demand at random, and the most like it of a sample of the others.
std::vector<Loader::Open*> Loader::related(const View& view) {
  constexpr std::size_t sample = 48;
  Random& random = view.random();
  const Open& seed = *placed_[random.below(placed_.size())];
  const ClassId own = routes_[seed.route.value()].vehicle_class();
  const Errand& trip = seed.errands[index_of(own)];
  std::vector<std::pair<double, std::size_t>> near;
  for (std::size_t i = 0; i < std::min(sample, placed_.size()); ++i) {
    const std::size_t other = placed_.size() <= sample ? i : random.below(placed_.size());
    const Errand& its = placed_[other]->errands[index_of(own)];
    const double apart = legs_.seconds(own, its.first.front().station, trip.first.front().station) +
                         legs_.seconds(own, its.last.station, trip.last.station);
    near.emplace_back(apart * (1 + random.uniform()), other);
  }
  std::ranges::sort(near);
  std::vector<Open*> group;
  const std::size_t size = 1 + random.below(most_taken_out);
  for (auto each = near.begin(); each != near.end() && group.size() < size; ++each) {
    if (std::ranges::count(group, placed_[each->second]) == 0)
      group.push_back(placed_[each->second]);
  }
  random.shuffle(group);
  return group;
}

void Loader::improve(const View& view, std::size_t tries) {
  std::map<std::size_t, StopRoute> before;
  const auto cost_of = [&](const Open* demand) {
    const VehicleId vehicle = routes_[demand->route.value()].vehicle();
    return demand->holder.value_or(vehicle) != vehicle ? loyalty : 0;
  };
  for (; tries > 0 && !placed_.empty(); --tries) {
    const std::vector<Open*> group = related(view);
    std::vector<std::size_t> rows;
    double gain = 0;
    before.clear();
    for (Open* demand : group) {
      const std::size_t row = rows.emplace_back(demand->route.value());
      before.try_emplace(row, routes_[row]);
      gain += cost_of(demand);
      routes_[row].erase(demand->id);
    }
    const bool all_fit = std::ranges::all_of(group, [&](Open* demand) {
      if (!place(view, *demand)) return false;
      const auto [saved, is_new] = before.try_emplace(*demand->route, routes_[*demand->route]);
      if (is_new) saved->second.erase(demand->id);
      gain -= cost_of(demand);
      return true;
    });
    for (const auto& [row, old] : before) gain += old.cost() - routes_[row].cost();
    if (all_fit && gain > 1e-6) continue;
    for (auto& [row, old] : before) routes_[row] = std::move(old);
    for (std::size_t i = 0; i < group.size(); ++i) group[i]->route = rows[i];
  }
}

/// A vehicle is given its stops up to the first moment at which it is empty, and has done all that
/// cannot be taken from it. Only the demands that do not keep their places are inserted anew.
void Loader::commit(std::size_t row, Decision& decision) {
  const VehicleId vehicle = routes_[row].vehicle();
  const std::span<const Visit> all = routes_[row].visits();
  std::size_t end = 0;
  for (std::size_t i = 0, loads = given_[row].loads, bound = 0; i < all.size(); ++i) {
    loads += all[i].gain;
    if (!open_.contains(all[i].demand)) bound = i + 1;
    if (loads == 0 && end <= bound && (end < bound || end == 0)) end = i + 1;
  }
  const std::span<const Visit> visits = all.first(end);
  intended_[vehicle].assign(all.begin() + static_cast<std::ptrdiff_t>(end), all.end());

  const auto is_same = [](const Visit& visit, const OpenStop& stop) {
    return visit.demand == stop.demand && visit.gain == loads_gained(stop.event);
  };
  if (std::ranges::equal(visits, given_[row].stops, is_same)) return;
  for (const OpenStop& stop : given_[row].stops) {
    if (stop.event == Event::picked_up && open_.contains(stop.demand))
      decision.withdraw.push_back(stop.demand);
  }
  std::set<DemandId> inserted;
  const auto is_there = [&](const Visit& visit) {
    return !open_.contains(visit.demand) || inserted.contains(visit.demand);
  };
  for (auto pickup = visits.begin(); pickup != visits.end(); ++pickup) {
    if (is_there(*pickup)) continue;
    const auto dropoff = std::find_if(pickup, visits.end(), [&](const Visit& visit) {
      return visit.demand == pickup->demand && visit.gain < 0;
    });
    const auto place_of = [&](auto visit) {
      return static_cast<std::size_t>(std::count_if(visits.begin(), visit, is_there));
    };
    decision.insert.push_back({pickup->demand, vehicle, place_of(pickup), place_of(dropoff)});
    inserted.insert(pickup->demand);
  }
}

Decision Loader::assign(const View& view) {
  backlog_.update(view);
  backlog_.review_oldest(view);
  legs_.begin(view);
  routes_.clear();
  given_.clear();
  states_.clear();
  open_.clear();
  placed_.clear();
  lacked_charge_ = false;
  for (; seen_ < view.released(); ++seen_) {
    const double priority = view.demand(id_at<DemandId>(seen_)).priority;
    lowest_priority_ = seen_ == 0 ? priority : std::min(lowest_priority_, priority);
  }
  read_routes(view);
  const std::vector<DemandId> waiting =
      backlog_.first(view, std::min(demands_per_vehicle * view.fleet().count, most_weighed));
  for (const DemandId id : waiting) open(view, id);
  restore_intentions(view);

  std::size_t news = 0;
  for (const DemandId id : waiting) {
    if (!open_[id].route) news += place(view, open_[id]) ? 1 : 0;
  }
  for (auto& [id, demand] : open_) {
    if (demand.route) placed_.push_back(&demand);
  }
  improve(view, std::min(effort_ * news + effort_ / 4, effort_ * placed_.size() / 2));

  Decision decision;
  for (std::size_t row = 0; row < routes_.size(); ++row) commit(row, decision);
  for (const DemandId id : decision.withdraw) backlog_.take_back(id);
  const bool some_are_away = routes_.size() < view.fleet().count && placed_.size() < open_.size();
  if (lacked_charge_ || some_are_away) call_by(decision, view.now() + charge_poll);
  return decision;
}

}  // namespace anchorsim::builtin
