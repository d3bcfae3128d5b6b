// Guided search: lower bounds on the time that is left to drive.
#pragma once

#include <span>

#include "anchorsim/planner/options.hpp"
#include "anchorsim/planner/search/distances.hpp"

namespace anchorsim {

/// Throws InputError, naming a lane, if Manhattan distance would overestimate on this roadmap.
void require_manhattan_admissible(const Roadmap& roadmap);

/// A heuristic for reaching any one of some goals, which must outlive it.
class GoalEstimate {
 public:
  GoalEstimate(Heuristic heuristic, Distances& distances, std::span<const NodeId> goals);

  /// Time::forever() if it is known that no goal can be reached.
  Time from(NodeId node, MotionState motion = {}) const {
    if (table_) return table_->from(node, motion);
    return manhattan_goals_.empty() ? Time() : manhattan(node);
  }

 private:
  Time manhattan(NodeId node) const;

  const Roadmap* roadmap_;
  Distances::Table table_;
  std::span<const NodeId> manhattan_goals_;
};

}  // namespace anchorsim
