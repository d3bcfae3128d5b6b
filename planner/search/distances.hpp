// True driving times with no traffic: one table for each goal, made on demand, under a memory cap.
#pragma once

#include <array>
#include <deque>
#include <memory>
#include <span>
#include <vector>

#include "anchorsim/planner/links/roadmap.hpp"

namespace anchorsim {

/// The time from each node to the nearest of some goals, in two bytes a node. Times are rounded
/// down to 1/65,000 of the longest, which loses nothing where the arcs are multiples of one length.
class DistanceTable {
 public:
  Time from(NodeId node) const {
    const std::uint16_t units = units_[index_of(node)];
    return units == unreachable ? Time::forever() : Time(units * unit_);
  }

 private:
  friend class Distances;
  static constexpr std::uint16_t unreachable = 0xffff;

  std::vector<std::uint16_t> units_;
  std::int64_t unit_ = 1;
};

class Distances {
 public:
  using Table = std::shared_ptr<const DistanceTable>;

  /// `roadmap` must outlive this. Past `memory_cap` bytes the oldest tables are dropped.
  explicit Distances(const Roadmap& roadmap, std::size_t memory_cap = std::size_t{256} << 20U);

  const Table& to(NodeId goal) {
    const Table& table = tables_[index_of(goal)];
    return table ? table : add(goal);
  }
  /// Only the latest table with several goals is kept.
  const Table& to_any(std::span<const NodeId> goals);

  Time between(NodeId from, NodeId goal) { return to(goal)->from(from); }

 private:
  const Table& add(NodeId goal);
  Table make(std::span<const NodeId> goals);
  void breadth_first(std::span<const NodeId> goals, DistanceTable& table);
  void dijkstra(std::span<const NodeId> goals, DistanceTable& table) const;

  const Roadmap& roadmap_;
  std::int64_t common_unit_ = 0;  // Divides every arc's duration.
  std::size_t capacity_;
  std::vector<Table> tables_;
  std::deque<NodeId> by_age_;
  std::vector<NodeId> latest_goals_;
  Table latest_table_;
  std::vector<NodeId> frontier_;
  // Where each node's arcs come from, filled up with the node itself, so that a loop over them is
  // never mispredicted. Empty if any node has more than four.
  std::vector<std::array<NodeId, 4>> before_;
};

}  // namespace anchorsim
