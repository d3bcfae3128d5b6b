#include "anchorsim/planner/anchoring/reach.hpp"

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>
#include <utility>

namespace anchorsim::siting {
namespace {

/// Arcs whose entry in `cover` is not clear are left out. With no entries, none is.
std::vector<std::uint32_t> uncovered_components(const Layout& layout,
                                                std::span<const Cover> cover) {
  using Graph =
      boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                         boost::no_property, std::uint32_t, std::uint32_t>;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> edges;
  edges.reserve(layout.arcs.size());
  for (std::size_t i = 0; i < layout.arcs.size(); ++i) {
    if (!cover.empty() && !cover[i].clear()) continue;
    edges.emplace_back(index_of(layout.arcs[i].from), index_of(layout.arcs[i].to));
  }
  std::vector<std::uint32_t> component(layout.nodes.size());
  if (component.empty()) return component;
  const Graph graph(boost::edges_are_unsorted_multi_pass, edges.begin(), edges.end(),
                    static_cast<std::uint32_t>(component.size()));
  boost::strong_components(graph, boost::make_iterator_property_map(
                                      component.begin(), boost::get(boost::vertex_index, graph)));
  return component;
}

}  // namespace

std::vector<std::uint32_t> components_of(const Layout& layout) {
  return uncovered_components(layout, {});
}

Reach::Reach(const Layout& layout, std::span<const NodeId> anchors, std::span<const Shadow> shadows)
    : anchors_(anchors.begin(), anchors.end()),
      node_cover_(layout.nodes.size()),
      arc_cover_(layout.arcs.size()) {
  for (AnchorIndex anchor = 0; anchor < anchors.size(); ++anchor) {
    node_cover_[index_of(anchors[anchor])].add(anchor);
    for (const NodeId node : shadows[anchor].nodes) node_cover_[index_of(node)].add(anchor);
    for (const ArcId arc : shadows[anchor].arcs) arc_cover_[index_of(arc)].add(anchor);
  }
  for (std::size_t i = 0; i < layout.arcs.size(); ++i) {
    for (const Cover end : {cover(layout.arcs[i].from), cover(layout.arcs[i].to)}) {
      if (end.first != no_anchor) arc_cover_[i].add(end.first);
      if (end.second != no_anchor) arc_cover_[i].add(end.second);
    }
  }
  contract(layout);
}

void Reach::contract(const Layout& layout) {
  component_ = uncovered_components(layout, arc_cover_);
  const std::size_t count = component_.empty() ? 0 : *std::ranges::max_element(component_) + 1;
  wanted_.resize(count);
  for (const Way way : both_ways) {
    bridges_[way].resize(count);
    seen_[way].resize(count);
  }
  for (std::size_t i = 0; i < layout.arcs.size(); ++i) {
    const std::uint32_t from = component(layout.arcs[i].from);
    const std::uint32_t to = component(layout.arcs[i].to);
    if (from == to || arc_cover_[i].second != no_anchor) continue;
    bridges_[along][from].push_back({to, arc_cover_[i].first});
    bridges_[against][to].push_back({from, arc_cover_[i].first});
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
