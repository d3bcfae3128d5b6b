#include "anchorsim/planner/anchoring/obstacles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <utility>

#include "anchorsim/models/spelling.hpp"

namespace anchorsim::siting {

std::string name_of(const Layout& layout, NodeId node) { return in_quotes(layout[node].id); }

std::string names_of(const Layout& layout, std::span<const NodeId> nodes) {
  const std::size_t shown = nodes.size() <= 4 ? nodes.size() : 3;
  std::string text;
  for (std::size_t i = 0; i < shown; ++i) {
    if (i > 0) text += i + 1 == nodes.size() ? " and " : ", ";
    text += name_of(layout, nodes[i]);
  }
  return shown == nodes.size() ? text : fmt::format("{} and {} more", text, nodes.size() - shown);
}

std::string count_of(std::size_t count, const std::string& noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string shadowed_by(const Layout& layout, NodeId node, NodeId anchor) {
  if (node == anchor) return "is also an anchor";
  for (const Zone& zone : layout.zones) {
    if (std::ranges::count(zone.nodes, node) > 0 && std::ranges::count(zone.nodes, anchor) > 0) {
      return fmt::format("shares the exclusive zone {} with anchor {}", in_quotes(zone.name),
                         name_of(layout, anchor));
    }
  }
  return fmt::format("lies within the buffer of anchor {}, {:.3g} m away", name_of(layout, anchor),
                     straight_line(layout[node], layout[anchor]));
}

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
      for (const Step step : lanes.steps(way, node)) {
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
