#include "anchorsim/planner/search/distances.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>
#include <queue>
#include <utility>

#include "anchorsim/planner/search/run_graph.hpp"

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

Time DistanceTable::beyond(std::size_t index) const {
  if (!edge_.empty()) maker_->extend(*this, index);
  return units_[index] == unreachable ? Time::forever() : Time(units_[index] * unit_);
}

void DistanceTable::from_each(std::span<const NodeId> nodes, std::vector<Time>& times) const {
  times.resize(nodes.size());
  if (model_->roadmap().has_poses()) {
    std::ranges::transform(nodes, times.begin(), [&](NodeId node) { return from_place(node); });
    return;
  }
  const std::uint16_t* units = units_.data();
  std::int64_t unit = unit_;
  Time* time = times.data();
  for (const NodeId node : nodes) {
    if (const std::uint16_t known = units[index_of(node)]; known != unreachable) [[likely]] {
      *time++ = Time(known * unit);
      continue;
    }
    *time++ = beyond(index_of(node));
    units = units_.data();
    unit = unit_;
  }
}

Time DistanceTable::from_motion(NodeId node, MotionState motion) const {
  if (motion.speed == 0 && from(node) == Time()) return {};
  Time least = Time::forever();
  for (const Hop& hop : model_->roadmap().out(node)) {
    if (motion.speed == 0) {
      least = std::min(least, model_->turn(motion.heading, hop.arc) + by_way_of(hop));
    } else if (model_->smooth(motion.heading, hop.arc)) {
      least = std::min(least, by_way_of(hop));
    }
  }
  if (motion.speed == 0 || least == Time::forever()) return least;
  return std::max(Time(), least - model_->head_start(motion.speed));
}

Distances::Distances(const DriveModel& model, std::size_t memory_cap)
    : model_(model), roadmap_(model.roadmap()), tables_(roadmap_.node_count()) {
  const std::size_t entries = model.is_ideal() ? roadmap_.node_count() : roadmap_.resource_count();
  capacity_ = std::max<std::size_t>(1, memory_cap / (2 * entries + 1));
  if (model.is_ideal()) {
    frontier_.resize(entries + 1);
    before_ = four_before_each(roadmap_);
    for (std::size_t i = 0; i < roadmap_.resource_count(); ++i) {
      common_unit_ = std::gcd(common_unit_, roadmap_.duration(id_at<ResourceId>(i)).ticks());
    }
  } else {
    runs_ = std::make_unique<RunGraph>(model);
  }
  common_unit_ = std::max<std::int64_t>(common_unit_, 1);
  for (std::size_t i = 0; roadmap_.has_no_through() && i < roadmap_.layout().arcs.size(); ++i) {
    if (roadmap_.enters_no_through(id_at<ArcId>(i))) no_through_arcs_.push_back(id_at<ArcId>(i));
  }
}

Distances::~Distances() = default;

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

std::vector<ArcId> Distances::barred_arcs(std::span<const NodeId> goals) const {
  std::vector<ArcId> arcs = no_through_arcs_;
  std::erase_if(arcs, [&](ArcId arc) {
    const NodeId place = roadmap_.place_of(roadmap_.layout()[arc].to);
    return std::ranges::any_of(goals,
                               [&](NodeId goal) { return roadmap_.place_of(goal) == place; });
  });
  return arcs;
}

Distances::Table Distances::make(std::span<const NodeId> places) {
  std::vector<NodeId> goals;
  for (const NodeId place : places) {
    std::ranges::copy_if(roadmap_.poses_of(place), std::back_inserter(goals),
                         [&](NodeId pose) { return roadmap_.may_work(pose); });
  }
  auto table = std::make_shared<DistanceTable>();
  table->model_ = &model_;
  if (runs_) {
    runs_->solve(goals, barred_arcs(goals), times_);
    pack(*table);
    return table;
  }
  if (roadmap_.longest_duration().ticks() != common_unit_ || roadmap_.has_no_through()) {
    dijkstra(goals, *table);
    return table;
  }
  table->maker_ = this;
  table->unit_ = common_unit_;
  table->units_.resize(roadmap_.node_count());
  std::memset(table->units_.data(), 0xff, sizeof(std::uint16_t) * table->units_.size());
  for (const NodeId goal : goals) {
    if (std::exchange(table->units_[index_of(goal)], 0) != 0) table->edge_.push_back(goal);
  }
  return table;
}

void Distances::extend(const DistanceTable& table, std::size_t index) {
  std::uint16_t* const units = table.units_.data();
  const NodeId* node = frontier_.data();
  NodeId* end = std::ranges::copy(table.edge_, frontier_.data()).out;
  std::uint16_t distance = units[index_of(*node)];
  const auto reach = [&](NodeId before) {
    if (units[index_of(before)] != DistanceTable::unreachable) return;
    units[index_of(before)] = distance;
    *end++ = before;
  };
  while (node != end && units[index] == DistanceTable::unreachable) {
    if (++distance == DistanceTable::unreachable) {
      std::vector<NodeId> goals;
      for (std::size_t i = 0; i < table.units_.size(); ++i) {
        if (units[i] == 0) goals.push_back(id_at<NodeId>(i));
      }
      table.edge_ = {};
      return dijkstra(goals, table);
    }
    const NodeId* const ring = end;
    if (before_.empty()) {
      for (; node != ring; ++node) {
        for (const Hop& hop : roadmap_.in(*node)) reach(hop.node);
      }
    } else {
      for (const auto* const before = before_.data(); node != ring; ++node) {
#pragma GCC unroll 4
        for (const NodeId each : before[index_of(*node)]) reach(each);
      }
    }
  }
  table.edge_.assign(node, static_cast<const NodeId*>(end));
}

void Distances::dijkstra(std::span<const NodeId> goals, const DistanceTable& table) {
  times_.assign(roadmap_.node_count(), Time::forever().ticks());
  const std::vector<ArcId> barred = barred_arcs(goals);
  using Entry = std::pair<std::int64_t, NodeId>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
  const auto reach = [&](NodeId node, std::int64_t ticks) {
    if (ticks >= times_[index_of(node)]) return;
    times_[index_of(node)] = ticks;
    open.emplace(ticks, node);
  };
  for (const NodeId goal : goals) reach(goal, 0);
  while (!open.empty()) {
    const auto [ticks, node] = open.top();
    open.pop();
    if (ticks > times_[index_of(node)]) continue;
    for (const Hop& hop : roadmap_.in(node)) {
      if (barred.empty() || !std::ranges::binary_search(barred, hop.arc))
        reach(hop.node, ticks + hop.ticks);
    }
  }
  pack(table);
}

void Distances::pack(const DistanceTable& table) const {
  constexpr std::int64_t none = Time::forever().ticks();
  std::int64_t longest = 0;
  for (const std::int64_t ticks : times_) longest = std::max(longest, ticks == none ? 0 : ticks);
  table.unit_ = common_unit_ * (longest / common_unit_ / DistanceTable::unreachable + 1);
  table.units_.resize(times_.size());
  // Doubles divide several times as fast, and as exactly at these sizes.
  const auto unit = static_cast<double>(table.unit_);
  std::ranges::transform(times_, table.units_.begin(), [&](std::int64_t ticks) {
    return ticks == none ? DistanceTable::unreachable
                         : static_cast<std::uint16_t>(static_cast<double>(ticks) / unit);
  });
}

}  // namespace anchorsim
