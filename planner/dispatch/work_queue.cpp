#include "anchorsim/planner/dispatch/work_queue.hpp"

namespace anchorsim {
namespace {

/// How long the oldest demand may be passed over: the default `patience` of the built-in rules.
constexpr Time queue_patience(900 * Time::ticks_per_second);

}  // namespace

Precedence precedence_of(const Ledger& ledger, DemandId id) {
  const Demand& demand = ledger[id];
  if (!demand.deadline) return {-demand.priority, 2, {}};
  if (ledger.history(id).late) return {-demand.priority, 1, {}};
  return {-demand.priority, 0, *demand.deadline};
}

void WorkQueue::insert(const Ledger& ledger, DemandId id, std::int64_t number) {
  const Key key(precedence_of(ledger, id), number);
  in_turn_.emplace(key, id);
  by_age_.emplace(id, key);
  if (!ledger[id].vehicle) unpinned_.insert(id);
}

bool WorkQueue::erase(DemandId id) {
  const auto entry = by_age_.extract(id);
  if (entry) in_turn_.erase(entry.mapped());
  unpinned_.erase(id);
  return !entry.empty();
}

void WorkQueue::list(std::vector<DemandId>& demands) const {
  constexpr std::size_t most_others = 64;
  demands.clear();
  if (empty()) return;
  demands.push_back(in_turn_.begin()->second);
  for (auto id = unpinned_.begin(); id != unpinned_.end() && demands.size() <= most_others; ++id) {
    if (*id != demands.front()) demands.push_back(*id);
  }
}

WorkQueue::Next WorkQueue::next(const Ledger& ledger, Time now) {
  const auto& [key, first] = *in_turn_.begin();
  const auto& [oldest, oldest_key] = *by_age_.begin();
  if (key.first == oldest_key.first || now - ledger[oldest].release <= queue_patience) {
    return {first};
  }
  if (!passed_over_ || passed_over_->first != oldest) passed_over_ = {oldest, now};
  const bool all_in_time =
      ledger[first].deadline >= now && !ledger.history(first).late && !ledger.history(oldest).late;
  if (all_in_time || ledger[first].release <= passed_over_->second + queue_patience) return {first};
  return {oldest, true};
}

}  // namespace anchorsim
