#include "anchorsim/plugins/assignment/backlog.hpp"

namespace anchorsim::builtin {

Parameter Backlog::patience() {
  return {.name = "patience",
          .standard = 900.0,
          .summary = "Seconds of waiting after which a demand goes ahead of all newer ones",
          .min = 0,
          .max = Time::max_seconds};
}

std::vector<DemandId> Backlog::first(const View& view, std::size_t count) {
  for (; seen_ < view.released(); ++seen_) {
    const auto id = id_at<DemandId>(seen_);
    const Demand& demand = view.demand(id);
    by_urgency_.emplace(-demand.priority, demand.deadline.value_or(Time::forever()), id);
  }

  std::vector<DemandId> chosen;
  std::span<const DemandId> rest = view.waiting();
  while (chosen.size() < count && !rest.empty() && overdue(view, rest.front())) {
    chosen.push_back(rest.front());
    rest = rest.subspan(1);
  }
  // Ids count in order of release, so `rest` is sorted. An overdue demand stays overdue, and needs
  // no place here either.
  for (auto entry = by_urgency_.begin(); chosen.size() < count && entry != by_urgency_.end();) {
    if (const auto id = std::get<DemandId>(*entry); std::ranges::binary_search(rest, id)) {
      chosen.push_back(id);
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
