#include "anchorsim/plugins/assignment/shortlist.hpp"

#include <algorithm>

namespace anchorsim::builtin {

void Shortlist::add(const View& view, DemandId id) {
  const Demand& demand = view.demand(id);
  if (demand.priority == 0 && !demand.deadline) return;
  pressing_.emplace(-demand.priority, demand.deadline.value_or(Time::forever()), id);
}

void Shortlist::pick(const View& view, std::size_t most, std::vector<DemandId>& picked) {
  while (seen_ < view.released()) add(view, id_at<DemandId>(seen_++));
  const auto waiting = view.waiting();
  const auto oldest = waiting.first(waiting.size() <= most ? waiting.size() : most / 2);
  const std::size_t full = picked.size() + std::min(most, waiting.size());
  picked.insert(picked.end(), oldest.begin(), oldest.end());
  if (picked.size() == full) return;

  const std::size_t first_pressing = picked.size();
  for (auto entry = pressing_.begin(); entry != pressing_.end() && picked.size() < full;) {
    const DemandId id = std::get<DemandId>(*entry);
    if (!std::binary_search(waiting.begin(), waiting.end(), id)) {
      entry = pressing_.erase(entry);
      continue;
    }
    if (id > oldest.back()) picked.push_back(id);
    ++entry;
  }
  const std::set<DemandId> taken(picked.begin() + first_pressing, picked.end());
  for (auto id = oldest.end(); picked.size() < full; ++id) {
    if (!taken.contains(*id)) picked.push_back(*id);
  }
}

}  // namespace anchorsim::builtin
