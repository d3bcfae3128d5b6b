// A set of slots that grows, and keeps only those additions with which it meets the slot condition.
#pragma once

#include <optional>
#include <unordered_set>

#include "anchorsim/planner/parking/ground.hpp"
#include "anchorsim/planner/parking/slot_condition.hpp"

namespace anchorsim::siting {

/// What the sets of one search share.
struct SlotTask {
  const Ground& ground;
  std::span<const NodeId> stations;  ///< All must be served.
  std::size_t enough = 0;            ///< A set of this size grows no more.
  std::size_t effort_left = 0;       ///< In units of MoveGraph::effort.
  /// Hashes of the sets that one more slot spoiled. On a small layout they come up again and again.
  std::unordered_set<std::uint64_t> spoiled;
};

class SlotSet {
 public:
  /// Begins with `slots`, whether they meet the condition or not. `task` must outlive this.
  SlotSet(SlotTask& task, std::span<const NodeId> slots);

  const std::vector<NodeId>& slots() const { return slots_; }
  /// How many slots it has if it meets the condition, and else 0.
  std::size_t worth() const { return sound_ ? slots_.size() : 0; }
  bool can_stop() const { return worth() >= task_->enough || task_->effort_left == 0; }

  /// Takes those of `places` that fit, the earlier ones by preference. Each test looks at the whole
  /// layout, so places are tried in batches, of `batch` at first and larger while they fit.
  void grow(std::span<const NodeId> places, std::size_t batch = 1);

  /// Why the first of `places` that is clear of the slots does not fit. The reason follows the name
  /// of the node at fault, and ends with a cure.
  std::optional<LeftOut> obstacle(std::span<const NodeId> places);

  MoveGraph graph() const { return {task_->ground.layout(), slots_, shadows_}; }

 private:
  bool offer(NodeId node);
  /// Takes out slots, given in ascending order.
  void drop(std::span<const Place> places);
  SlotFaults judge();
  /// Keeps the newest slot only if all fit with it.
  void try_newest();
  /// Drops slots from number `first_new` on until the rest fit. Those that may be innocent go back
  /// on `queue`. Returns whether there were any.
  bool thin(std::size_t first_new, std::vector<NodeId>& queue);

  SlotTask* task_;
  std::vector<NodeId> slots_;
  std::vector<Shadow> shadows_;
  std::vector<std::uint32_t> shade_;  ///< By node: how many shadows lie on it.
  bool sound_ = false;
};

}  // namespace anchorsim::siting
