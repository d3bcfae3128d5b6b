#include "anchorsim/planner/anchoring/lanes.hpp"

#include <numeric>

namespace anchorsim::siting {

Lanes::Lanes(const Layout& layout) {
  for (const Way way : both_ways) {
    const auto near_end = way == along ? &Arc::from : &Arc::to;
    const auto far_end = way == along ? &Arc::to : &Arc::from;
    std::vector<std::uint32_t>& first = first_[way];
    first.assign(layout.nodes.size() + 1, 0);
    for (const Arc& arc : layout.arcs) ++first[index_of(arc.*near_end)];
    std::partial_sum(first.begin(), first.end(), first.begin());
    steps_[way].resize(layout.arcs.size());
    for (std::size_t i = layout.arcs.size(); i-- > 0;) {
      const Arc& arc = layout.arcs[i];
      steps_[way][--first[index_of(arc.*near_end)]] = {arc.*far_end, id_at<ArcId>(i)};
    }
  }
}

bool Lanes::dead_end(NodeId node) const {
  NodeId neighbour = node;
  for (const Way way : both_ways) {
    for (const Neighbour step : steps(way, node)) {
      if (neighbour == node) neighbour = step.node;
      if (step.node != neighbour && step.node != node) return false;
    }
  }
  return neighbour != node;
}

}  // namespace anchorsim::siting
