#include "anchorsim/planner/search/goal_estimate.hpp"

#include <algorithm>
#include <cmath>

#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

double manhattan_ticks(const Roadmap& roadmap, NodeId from, NodeId to) {
  const Node& a = roadmap.layout()[from];
  const Node& b = roadmap.layout()[to];
  return (std::abs(a.x - b.x) + std::abs(a.y - b.y)) / roadmap.speed() * Time::ticks_per_second;
}

constexpr double manhattan_noise = 1e-6;

}  // namespace

void require_manhattan_admissible(const Roadmap& roadmap) {
  for (std::size_t i = 0; i < roadmap.node_count(); ++i) {
    const auto node = id_at<NodeId>(i);
    for (const Hop& hop : roadmap.out(node)) {
      if (manhattan_ticks(roadmap, node, hop.node) <= hop.ticks + manhattan_noise) continue;
      throw InputError("planner.heuristic: manhattan overestimates the diagonal lane from " +
                       in_quotes(roadmap.layout()[node].id) + " to " +
                       in_quotes(roadmap.layout()[hop.node].id) + "; use table");
    }
  }
}

GoalEstimate::GoalEstimate(Heuristic heuristic, Distances& distances, std::span<const NodeId> goals)
    : roadmap_(&distances.model().roadmap()) {
  if (heuristic == Heuristic::table) table_ = distances.to_any(goals);
  if (heuristic == Heuristic::manhattan) manhattan_goals_ = goals;
}

Time GoalEstimate::manhattan(NodeId node) const {
  double least = HUGE_VAL;
  for (const NodeId goal : manhattan_goals_) {
    least = std::min(least, manhattan_ticks(*roadmap_, node, goal));
  }
  return Time(static_cast<std::int64_t>(least + manhattan_noise));
}

}  // namespace anchorsim
