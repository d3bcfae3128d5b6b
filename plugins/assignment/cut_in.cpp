#include "anchorsim/plugins/assignment/cut_in.hpp"

#include <algorithm>

namespace anchorsim::builtin {
namespace {

bool outranks_pinned(const Demand& demand, const Demand& other) {
  const auto urgency = [](const Demand& each) {
    return std::pair(-each.priority, each.deadline.value_or(Time::forever()));
  };
  return other.vehicle && urgency(demand) < urgency(other);
}

/// Each of the first demands in turn takes a vehicle off less urgent pinned work, if no other
/// vehicle could be there as soon.
void go_ahead_of_pinned(const View& view, Backlog& backlog, Decision& decision) {
  std::vector<bool> is_given(view.fleet().count);
  for (const Assignment& each : decision.assign) is_given[index_of(each.vehicle)] = true;
  std::vector<Offer> when_free;
  std::vector<Offer> at_once;
  for (std::size_t i = 0; i < is_given.size(); ++i) {
    const VehicleState state = view.vehicle(id_at<VehicleId>(i));
    if (is_given[i] || !state.available() || state.stopped) continue;
    when_free.push_back(offer_when_free(id_at<VehicleId>(i), state));
    const auto is_pinned = [&](DemandId id) { return view.demand(id).vehicle.has_value(); };
    if (!state.pending.empty() && is_pinned(state.pending.front())) {
      at_once.push_back(offer_at_once(id_at<VehicleId>(i), state));
    }
  }
  if (at_once.empty()) return;
  Candidates others(view, std::move(when_free));
  Candidates pinned(view, std::move(at_once));
  const std::vector<Assignment> made = decision.assign;
  backlog.first(view, made.size() + pinned.size(), [&](DemandId id) {
    if (std::ranges::find(made, id, &Assignment::demand) != made.end()) return Backlog::Reply::take;
    const Demand& demand = view.demand(id);
    std::pair best(std::ranges::min(others.arrivals(id)), pinned.size());
    bool outranks_any = false;
    const std::vector<Time>& arrivals = pinned.arrivals(id);
    for (std::size_t row = 0; row < pinned.size(); ++row) {
      const DemandId next = view.vehicle(pinned[row].vehicle).pending.front();
      if (!outranks_pinned(demand, view.demand(next))) continue;
      outranks_any = true;
      if (arrivals[row] < best.first) best = {arrivals[row], row};
    }
    if (!outranks_any) return Backlog::Reply::stop;
    if (best.second == pinned.size()) return Backlog::Reply::pass;
    decision.assign.push_back({id, pinned[best.second].vehicle});
    pinned.erase(best.second);
    return Backlog::Reply::take;
  });
}

/// A stream of pinned demands can keep every vehicle from ever coming free, and a charging rule may
/// never give one enough for a long trip.
void serve_overdue(const View& view, const Backlog& backlog, Decision& decision) {
  const DemandId oldest = view.waiting().front();
  if (!decision.assign.empty() || !backlog.overdue(view, oldest) || view.obstructed()) return;
  Time first_free = Time::forever();
  std::pair behind_pinned(Time::forever(), VehicleId{});
  std::optional<std::pair<double, VehicleId>> fullest;
  bool will_have_charge = false;
  for (std::size_t i = 0; i < view.fleet().count; ++i) {
    const auto id = id_at<VehicleId>(i);
    if (!view.can_carry(id, oldest)) continue;
    const VehicleState state = view.vehicle(id);
    if (!state.available()) {
      will_have_charge = true;
      continue;
    }
    const bool has_pinned = !state.pending.empty() && view.demand(state.pending.back()).vehicle;
    if (!has_pinned && state.charge_free < view.charge_needed(id, state.free.node, oldest)) {
      if (state.idle() && (!fullest || state.charge > fullest->first)) fullest = {state.charge, id};
      continue;
    }
    will_have_charge = true;
    first_free = std::min(first_free, state.free.time);
    const bool has_had_one = std::ranges::any_of(
        view.queued(id), [&](DemandId each) { return !view.demand(each).vehicle; });
    if (has_pinned && !has_had_one) behind_pinned = std::min(behind_pinned, {state.free.time, id});
  }
  // The longer it is overdue, the less it trusts that another vehicle will really come free.
  const Time excess = backlog.overdue_by(view, oldest);
  if (behind_pinned.first != Time::forever() && behind_pinned.first <= first_free + excess) {
    decision.assign.push_back({oldest, behind_pinned.second});
  } else if (fullest && !will_have_charge) {
    decision.assign.push_back({oldest, fullest->second});
  }
}

/// The demands that vehicles have behind other work which they have not begun, each with the time
/// at which it is to be loaded.
std::vector<std::pair<DemandId, Time>> work_at_the_back(const View& view,
                                                        const Decision& decision) {
  std::vector<std::pair<DemandId, Time>> demands;
  std::vector<StationVisit> visits;
  for (std::size_t i = 0; i < view.fleet().count; ++i) {
    const auto vehicle = id_at<VehicleId>(i);
    for (const DemandId id : view.queued(vehicle)) demands.emplace_back(id, Time::forever());
    const std::span<const DemandId> pending = view.vehicle(vehicle).pending;
    if (pending.size() < 2) continue;
    view.visits(vehicle, visits);
    const auto loading = std::ranges::find(visits, pending.back(), &StationVisit::demand);
    if (loading != visits.end()) demands.emplace_back(pending.back(), loading->begin);
  }
  std::erase_if(demands, [&](const auto& each) {
    return !view.can_withdraw(each.first) || std::ranges::count(decision.withdraw, each.first) > 0;
  });
  return demands;
}

void share_out(const View& view, const Backlog& backlog, Decision& decision) {
  constexpr Time least_gain(10 * Time::ticks_per_second);
  std::vector<Offer> offers;
  for (std::size_t i = 0; i < view.fleet().count; ++i) {
    const auto vehicle = id_at<VehicleId>(i);
    const VehicleState state = view.vehicle(vehicle);
    if (state.idle() && std::ranges::count(decision.assign, vehicle, &Assignment::vehicle) == 0)
      offers.push_back(offer_at_once(vehicle, state));
  }
  if (offers.empty()) return;
  Candidates idle(view, std::move(offers));
  std::vector<std::pair<DemandId, Time>> demands = work_at_the_back(view, decision);
  std::ranges::sort(demands, {}, [&](const auto& each) { return backlog.place(view, each.first); });
  for (auto each = demands.begin(); each != demands.end() && !idle.empty(); ++each) {
    const auto [id, loading] = *each;
    const std::vector<Time>& arrivals = idle.arrivals(id);
    const std::size_t row = std::ranges::min_element(arrivals) - arrivals.begin();
    if (arrivals[row] + least_gain >= loading) continue;
    decision.withdraw.push_back(id);
    decision.assign.push_back({id, idle[row].vehicle});
    idle.erase(row);
  }
}

}  // namespace

void cut_in(const View& view, Backlog& backlog, Decision& decision) {
  if (!backlog.has_pinned() && !view.fleet().has_batteries()) return;
  if (!view.waiting().empty()) {
    if (backlog.has_pinned()) go_ahead_of_pinned(view, backlog, decision);
    serve_overdue(view, backlog, decision);
  }
  share_out(view, backlog, decision);
}

}  // namespace anchorsim::builtin
