#include "anchorsim/planner/parking/lanes.hpp"

namespace anchorsim::siting {

Lanes::Lanes(const Layout& layout) {
  for (const Way way : both_ways) {
    const auto near_end = way == along ? &Arc::from : &Arc::to;
    const auto far_end = way == along ? &Arc::to : &Arc::from;
    std::vector<Lists<Neighbour>::Entry> entries;
    entries.reserve(layout.arcs.size());
    for (std::size_t i = 0; i < layout.arcs.size(); ++i) {
      const Arc& arc = layout.arcs[i];
      entries.emplace_back(index_of(arc.*near_end), Neighbour{arc.*far_end, id_at<ArcId>(i)});
    }
    steps_[way] = {layout.nodes.size(), entries};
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
