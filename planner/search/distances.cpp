#include "anchorsim/planner/search/distances.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

namespace anchorsim {
namespace {

std::vector<std::array<NodeId, 4>> four_before_each(const Roadmap& roadmap) {
  std::vector<std::array<NodeId, 4>> before(roadmap.node_count());
  for (std::size_t i = 0; i < before.size(); ++i) {
    const auto hops = roadmap.in(id_at<NodeId>(i));
    if (hops.size() > before[i].size()) return {};
    before[i].fill(id_at<NodeId>(i));
    std::ranges::transform(hops, before[i].begin(), &Hop::node);
  }
  return before;
}

}  // namespace

Distances::Distances(const Roadmap& roadmap, std::size_t memory_cap)
    : roadmap_(roadmap),
      capacity_(std::max<std::size_t>(1, memory_cap / (2 * roadmap.node_count() + 1))),
      tables_(roadmap.node_count()),
      frontier_(roadmap.node_count() + 1),
      before_(four_before_each(roadmap)) {
  for (std::size_t i = 0; i < roadmap.resource_count(); ++i) {
    common_unit_ = std::gcd(common_unit_, roadmap.duration(id_at<ResourceId>(i)).ticks());
  }
  common_unit_ = std::max<std::int64_t>(common_unit_, 1);
}

const Distances::Table& Distances::add(NodeId goal) {
  if (by_age_.size() == capacity_) {
    tables_[index_of(by_age_.front())].reset();
    by_age_.pop_front();
  }
  by_age_.push_back(goal);
  return tables_[index_of(goal)] = make({&goal, 1});
}

const Distances::Table& Distances::to_any(std::span<const NodeId> goals) {
  if (goals.size() == 1) return to(goals.front());
  if (!latest_table_ ||
      !std::equal(goals.begin(), goals.end(), latest_goals_.begin(), latest_goals_.end())) {
    latest_goals_.assign(goals.begin(), goals.end());
    latest_table_ = make(goals);
  }
  return latest_table_;
}

Distances::Table Distances::make(std::span<const NodeId> goals) {
  auto table = std::make_shared<DistanceTable>();
  table->units_.assign(roadmap_.node_count(), DistanceTable::unreachable);
  const bool all_arcs_alike = roadmap_.longest_duration().ticks() == common_unit_;
  all_arcs_alike ? breadth_first(goals, *table) : dijkstra(goals, *table);
  return table;
}

void Distances::breadth_first(std::span<const NodeId> goals, DistanceTable& table) {
  table.unit_ = common_unit_;
  std::uint16_t* const units = table.units_.data();
  NodeId* end = frontier_.data();
  const auto reach = [&](NodeId node, std::uint16_t distance) {
    // With no branch to mispredict, this is twice as fast.
    const std::uint16_t known = units[index_of(node)];
    units[index_of(node)] = std::min(known, distance);
    *end = node;
    end += known == DistanceTable::unreachable ? 1 : 0;
  };
  for (const NodeId goal : goals) reach(goal, 0);
  for (const NodeId* node = frontier_.data(); node != end; ++node) {
    const int further = units[index_of(*node)] + 1;
    if (further == DistanceTable::unreachable) return dijkstra(goals, table);
    const auto distance = static_cast<std::uint16_t>(further);
    if (before_.empty()) {
      for (const Hop& hop : roadmap_.in(*node)) reach(hop.node, distance);
    } else {
#pragma GCC unroll 4
      for (const NodeId before : before_[index_of(*node)]) reach(before, distance);
    }
  }
}

void Distances::dijkstra(std::span<const NodeId> goals, DistanceTable& table) const {
  std::vector<Time> times(roadmap_.node_count(), Time::forever());
  using Entry = std::pair<std::int64_t, NodeId>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
  const auto reach = [&](NodeId node, Time time) {
    if (time >= times[index_of(node)]) return;
    times[index_of(node)] = time;
    open.emplace(time.ticks(), node);
  };
  for (const NodeId goal : goals) reach(goal, Time());
  std::int64_t longest = 0;
  while (!open.empty()) {
    const auto [ticks, node] = open.top();
    open.pop();
    if (Time(ticks) > times[index_of(node)]) continue;
    longest = ticks;
    for (const Hop& hop : roadmap_.in(node)) reach(hop.node, Time(ticks) + hop.duration());
  }

  table.unit_ = common_unit_ * (longest / common_unit_ / DistanceTable::unreachable + 1);
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (times[i] == Time::forever()) continue;
    table.units_[i] = static_cast<std::uint16_t>(times[i].ticks() / table.unit_);
  }
}

}  // namespace anchorsim
