#include "anchorsim/planner/parking/obstacles.hpp"

#include <deque>
#include <utility>

namespace anchorsim::siting {

Obstacles::Obstacles(const Layout& layout, const Lanes& lanes, const Reach& reach,
                     AnchorIndex anchor) {
  for (const Way way : both_ways) {
    reached_[way].resize(layout.nodes.size());
    blocker_[way].resize(layout.nodes.size(), no_anchor);
    // Open steps go to the front, so each node is settled by a route with the fewest blocked ones.
    std::deque<std::pair<NodeId, AnchorIndex>> queue{{reach.node_of(anchor), no_anchor}};
    while (!queue.empty()) {
      const auto [node, blocker] = queue.front();
      queue.pop_front();
      if (reached_[way][index_of(node)]) continue;
      reached_[way][index_of(node)] = true;
      blocker_[way][index_of(node)] = blocker;
      for (const Neighbour step : lanes.steps(way, node)) {
        if (const AnchorIndex here = reach.cover(step.arc).blocker(anchor); here == no_anchor) {
          queue.emplace_front(step.node, blocker);
        } else {
          queue.emplace_back(step.node, blocker == no_anchor ? here : blocker);
        }
      }
    }
  }
}

Obstacle Obstacles::before(NodeId node) const {
  for (const Way way : both_ways) {
    if (!reached_[way][index_of(node)]) return {way, no_anchor};
  }
  const Way way = blocker_[along][index_of(node)] == no_anchor ? against : along;
  return {way, blocker_[way][index_of(node)]};
}

}  // namespace anchorsim::siting
