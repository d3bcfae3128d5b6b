#include "anchorsim/planner/parking/reach.hpp"

namespace anchorsim::siting {

Reach::Reach(const Layout& layout, std::span<const NodeId> anchors, std::span<const Shadow> shadows)
    : Covering(layout, anchors, shadows), wanted_(component_count()) {
  for (const Way way : both_ways) {
    bridges_[way].resize(component_count());
    seen_[way].resize(component_count());
  }
  for (std::size_t i = 0; i < layout.arcs.size(); ++i) {
    const std::uint32_t from = component(layout.arcs[i].from);
    const std::uint32_t to = component(layout.arcs[i].to);
    const Cover on_arc = cover(id_at<ArcId>(i));
    if (from == to || on_arc.second != no_anchor) continue;
    bridges_[along][from].push_back({to, on_arc.first});
    bridges_[against][to].push_back({from, on_arc.first});
  }
}

void Reach::aim_at(std::span<const NodeId> targets) {
  wanted_.assign(wanted_.size(), false);
  wanted_count_ = 0;
  for (const NodeId target : targets) {
    if (!wanted_[component(target)]) ++wanted_count_;
    wanted_[component(target)] = true;
  }
}

bool Reach::misses(AnchorIndex anchor) {
  ++search_;
  if (crowder(anchor) != no_anchor) return wanted_count_ > 0;
  const bool there = finds_all(anchor, along);
  const bool back = finds_all(anchor, against);
  return !there || !back;
}

/// Stops as soon as all are found. Usually they are all in one component, a step from the anchor,
/// and the bridges from it to every other anchor are never looked at.
bool Reach::finds_all(AnchorIndex anchor, Way way) {
  std::size_t missing = wanted_count_;
  queue_.clear();
  const auto visit = [&](std::uint32_t part) {
    if (seen_[way][part] == search_) return;
    seen_[way][part] = search_;
    queue_.push_back(part);
    if (wanted_[part]) --missing;
  };
  visit(component(node_of(anchor)));
  for (std::size_t next = 0; next < queue_.size() && missing > 0; ++next) {
    for (const Bridge bridge : bridges_[way][queue_[next]]) {
      if (bridge.owner == no_anchor || bridge.owner == anchor) visit(bridge.to);
    }
  }
  return missing == 0;
}

}  // namespace anchorsim::siting
