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
  if (!decision.assign.empty() || !backlog.overdue(view, oldest)) return;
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
    if (has_pinned) behind_pinned = std::min(behind_pinned, {state.free.time, id});
  }
  // The longer it is overdue, the less it trusts that another vehicle will really come free.
  const Time excess = backlog.overdue_by(view, oldest);
  if (behind_pinned.first != Time::forever() && behind_pinned.first <= first_free + excess) {
    decision.assign.push_back({oldest, behind_pinned.second});
  } else if (fullest && !will_have_charge) {
    decision.assign.push_back({oldest, fullest->second});
  }
}

}  // namespace

void cut_in(const View& view, Backlog& backlog, Decision& decision) {
  if (view.waiting().empty()) return;
  if (backlog.has_pinned()) go_ahead_of_pinned(view, backlog, decision);
  if (backlog.has_pinned() || view.fleet().has_batteries()) serve_overdue(view, backlog, decision);
}

}  // namespace anchorsim::builtin
