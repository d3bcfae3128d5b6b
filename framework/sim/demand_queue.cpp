#include "anchorsim/framework/sim/demand_queue.hpp"

#include <stdexcept>
#include <utility>

namespace anchorsim::sim {

DemandQueue::DemandQueue(std::span<const Demand> listed) : listed_(listed), ids_(listed.size()) {
  for (std::size_t i = 0; i < listed.size(); ++i) {
    if (listed[i].follows()) held_.emplace(listed[i].ties->after, id_at<DemandKey>(i));
  }
  skip_followers();
}

void DemandQueue::skip_followers() {
  while (listed_released_ < listed_.size() && listed_[listed_released_].follows())
    ++listed_released_;
}

std::vector<DemandKey> DemandQueue::free_followers(DemandId leader, Time now, bool is_cancelled) {
  std::vector<DemandKey> keys;
  if (held_.empty() || index_of(keys_[index_of(leader)]) >= listed_.size()) return keys;
  const auto [first, last] = held_.equal_range((*this)[leader].id);
  for (auto each = first; each != last; ++each) {
    const DemandKey key = keys.emplace_back(each->second);
    Demand& demand = freed_[key] = listed_[index_of(key)];
    demand.release = is_cancelled ? now : std::max(demand.release, now + demand.ties->delay);
    added_unreleased_.emplace(demand.release, key);
  }
  held_.erase(first, last);
  return keys;
}

DemandKey DemandQueue::add(Demand demand) {
  const auto key = id_at<DemandKey>(size());
  added_unreleased_.emplace(demand.release, key);
  added_.push_back(std::move(demand));
  ids_.emplace_back();
  return key;
}

std::optional<DemandKey> DemandQueue::next_key() const {
  const auto added = added_unreleased_.begin();
  const bool has_added = added != added_unreleased_.end();
  if (listed_released_ < listed_.size() &&
      (!has_added || listed_[listed_released_].release <= added->first)) {
    return id_at<DemandKey>(listed_released_);
  }
  return has_added ? std::optional(added->second) : std::nullopt;
}

std::optional<Time> DemandQueue::next_release() const {
  const std::optional<DemandKey> key = next_key();
  return key ? std::optional((*this)[*key].release) : std::nullopt;
}

void DemandQueue::release_until(Time now) {
  for (auto key = next_key(); key && (*this)[*key].release <= now; key = next_key()) {
    ids_[index_of(*key)] = id_at<DemandId>(keys_.size());
    keys_.push_back(*key);
    if (index_of(*key) == listed_released_ && listed_released_ < listed_.size()) {
      ++listed_released_;
      skip_followers();
    } else {
      added_unreleased_.erase(added_unreleased_.begin());
    }
  }
}

const Demand& DemandQueue::operator[](DemandKey key) const {
  const std::size_t i = index_of(key);
  if (i >= listed_.size()) return added_.at(i - listed_.size());
  const auto freed = freed_.find(key);
  return freed == freed_.end() ? listed_[i] : freed->second;
}

DemandId DemandQueue::id_of(DemandKey key) const {
  const std::optional<DemandId> id = ids_.at(index_of(key));
  if (!id) throw std::logic_error("a demand has no id before its release");
  return *id;
}

}  // namespace anchorsim::sim
