#include "anchorsim/plugins/assignment/backlog.hpp"

namespace anchorsim::builtin {

Parameter Backlog::patience() {
  return {.name = "patience",
          .standard = 900.0,
          .summary = "Seconds of waiting after which a demand goes ahead of all newer ones",
          .min = 0,
          .max = Time::max_seconds};
}

void Backlog::add(const View& view, DemandId id) {
  if (index_of(id) >= seen_) return;
  const Demand& demand = view.demand(id);
  by_urgency_.emplace(-demand.priority, demand.deadline.value_or(Time::forever()), id);
}

void Backlog::cut_in(const View& view, Decision& decision) const {
  if (!decision.assign.empty() || view.waiting().empty()) return;
  const DemandId oldest = view.waiting().front();
  if (!overdue(view, oldest)) return;
  Time first_free = Time::forever();
  std::pair behind_pinned(Time::forever(), VehicleId{});
  for (std::size_t i = 0; i < view.fleet().count; ++i) {
    if (!view.can_carry(id_at<VehicleId>(i), oldest)) continue;
    const VehicleState state = view.vehicle(id_at<VehicleId>(i));
    first_free = std::min(first_free, state.free.time);
    if (state.pending.empty() || !view.demand(state.pending.back()).vehicle) continue;
    behind_pinned = std::min(behind_pinned, {state.free.time, id_at<VehicleId>(i)});
  }
  // The longer it is overdue, the less it trusts that another vehicle will really come free.
  const Time excess = view.now() - view.demand(oldest).release - patience_;
  if (behind_pinned.first <= first_free + excess) {
    decision.assign.push_back({oldest, behind_pinned.second});
  }
}

std::vector<DemandId> Backlog::first(const View& view, std::size_t count,
                                     const std::function<bool(DemandId)>& accept) {
  while (seen_ < view.released()) add(view, id_at<DemandId>(seen_++));
  while (returns_seen_ < view.returned().size()) add(view, view.returned()[returns_seen_++]);

  std::vector<DemandId> chosen;
  std::span<const DemandId> rest = view.waiting();
  while (chosen.size() < count && !rest.empty() && overdue(view, rest.front())) {
    if (!accept || accept(rest.front())) chosen.push_back(rest.front());
    rest = rest.subspan(1);
  }
  // Ids count in order of release, so `rest` is sorted. An overdue demand stays overdue, and needs
  // no place here either.
  for (auto entry = by_urgency_.begin(); chosen.size() < count && entry != by_urgency_.end();) {
    if (const auto id = std::get<DemandId>(*entry); std::ranges::binary_search(rest, id)) {
      if (!accept || accept(id)) chosen.push_back(id);
      ++entry;
    } else {
      entry = by_urgency_.erase(entry);
    }
  }
  return chosen;
}

std::vector<Candidate> idle_vehicles(const View& view) {
  std::vector<Candidate> idle;
  for (std::size_t i = 0; i < view.fleet().count; ++i) {
    const VehicleState state = view.vehicle(id_at<VehicleId>(i));
    if (state.idle()) idle.push_back({id_at<VehicleId>(i), state});
  }
  return idle;
}

}  // namespace anchorsim::builtin
