// True driving times with no traffic: one table for each goal, made on demand, under a memory cap.
#pragma once

#include <array>
#include <deque>
#include <memory>
#include <span>
#include <vector>

#include "anchorsim/planner/motion/drive_model.hpp"

namespace anchorsim {

class Distances;
class RunGraph;

/// The time from each node to the nearest of some goals, in two bytes a node, and with motion
/// limits two more for each arc. Times are rounded down to 1/65,000 of the longest, which loses
/// nothing where the arcs are multiples of one length. Where all arcs take the same time, a table
/// is built only as far as it is asked. It must not outlive its `Distances`.
class DistanceTable {
 public:
  /// From a place, in its best pose. From any other node, as `from`.
  Time from_place(NodeId place) const {
    Time least = Time::forever();
    for (const NodeId pose : model_->roadmap().poses_of(place)) least = std::min(least, from(pose));
    return least;
  }
  /// From rest. Where the roadmap has no poses, that is facing the best way.
  Time from(NodeId node) const { return at(index_of(node)); }
  Time from(NodeId node, MotionState motion) const {
    return motion.heading == MotionState::any ? from(node) : from_motion(node, motion);
  }
  /// Replaces `times` by `from_place` of each node.
  void from_each(std::span<const NodeId> nodes, std::vector<Time>& times) const;
  /// From rest at the start of `hop`, facing along it.
  Time by_way_of(const Hop& hop) const {
    return model_->is_ideal() ? hop.duration() + from(hop.node)
                              : at(index_of(model_->roadmap().resource(hop.arc)));
  }

 private:
  friend class Distances;
  static constexpr std::uint16_t unreachable = 0xffff;

  Time at(std::size_t index) const {
    return units_[index] == unreachable ? beyond(index) : Time(units_[index] * unit_);
  }
  Time beyond(std::size_t index) const;
  Time from_motion(NodeId node, MotionState motion) const;

  const DriveModel* model_ = nullptr;
  Distances* maker_ = nullptr;
  mutable std::vector<std::uint16_t> units_;
  mutable std::int64_t unit_ = 1;
  // The furthest nodes reached so far. Empty once the table is whole.
  mutable std::vector<NodeId> edge_;
};

class Distances {
 public:
  using Table = std::shared_ptr<const DistanceTable>;

  static constexpr std::size_t usual_cap = std::size_t{256} << 20U;

  /// `model` must outlive this. Past `memory_cap` bytes the oldest tables are dropped.
  explicit Distances(const DriveModel& model, std::size_t memory_cap = usual_cap);
  ~Distances();

  const DriveModel& model() const { return model_; }

  /// A goal is a place, which is reached in any pose in which a vehicle may work there.
  const Table& to(NodeId goal) {
    const Table& table = tables_[index_of(goal)];
    return table ? table : add(goal);
  }
  /// Only the latest table with several goals is kept.
  const Table& to_any(std::span<const NodeId> goals);

  Time between(NodeId from, NodeId goal) { return to(goal)->from_place(from); }

 private:
  friend class DistanceTable;

  const Table& add(NodeId goal);
  Table make(std::span<const NodeId> places);
  /// Goes on from the table's edge until it has the node with this index.
  void extend(const DistanceTable& table, std::size_t index);
  /// The arcs into the `no_through` places that are no goals.
  std::vector<ArcId> barred_arcs(std::span<const NodeId> goals) const;
  void dijkstra(std::span<const NodeId> goals, const DistanceTable& table);
  void pack(const DistanceTable& table) const;

  const DriveModel& model_;
  const Roadmap& roadmap_;
  std::unique_ptr<RunGraph> runs_;  // Null for an ideal vehicle.
  std::vector<std::int64_t> times_;
  std::int64_t common_unit_ = 0;  // Divides every arc's duration.
  std::vector<ArcId> no_through_arcs_;
  std::size_t capacity_;
  std::vector<Table> tables_;
  std::deque<NodeId> by_age_;
  std::vector<NodeId> latest_goals_;
  Table latest_table_;
  std::vector<NodeId> frontier_;
  // Where each node's arcs come from, filled up with the node itself, so that a loop over them can
  // be unrolled. Empty if any node has more than four.
  std::vector<std::array<NodeId, 4>> before_;
};

}  // namespace anchorsim
