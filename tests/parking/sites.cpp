#include "sites.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>

#include "anchorsim/framework/layouts/layout_file.hpp"

namespace anchorsim::test {
namespace {

std::set<NodeId> reached_from(NodeId source, const std::vector<Arc>& arcs, bool backwards) {
  std::set<NodeId> reached{source};
  for (std::size_t before = 0; before != reached.size();) {
    before = reached.size();
    for (const Arc& arc : arcs) {
      if (reached.contains(backwards ? arc.to : arc.from)) {
        reached.insert(backwards ? arc.from : arc.to);
      }
    }
  }
  return reached;
}

}  // namespace

Layout floor_plan(const std::string& drawing) { return read_drawn_map(drawing, "plan").layout; }

std::vector<NodeId> nodes_named(const Layout& layout, const Names& names) {
  std::vector<NodeId> nodes;
  for (const std::string& name : names) {
    const auto node = std::ranges::find(layout.nodes, name, &Node::id);
    if (node == layout.nodes.end()) throw std::invalid_argument("no node " + name);
    nodes.push_back(id_at<NodeId>(node - layout.nodes.begin()));
  }
  return nodes;
}

Names names_at(const Layout& layout, const std::vector<NodeId>& nodes) {
  Names names;
  for (const NodeId node : nodes) names.push_back(layout[node].id);
  return names;
}

Layout tangled_layout(Random& random) {
  Layout layout;
  const std::size_t count = 1 + random.below(14);
  for (std::size_t i = 0; i < count; ++i) {
    layout.nodes.push_back({.id = std::to_string(i),
                            .x = 10 * random.uniform(),
                            .y = 10 * random.uniform(),
                            .anchor = random.below(4) == 0,
                            .station = random.below(6) == 0});
  }
  const double share_one_way = random.uniform() * random.uniform();
  for (std::size_t i = 0, lanes = count + random.below(count + 1); i < lanes; ++i) {
    const bool of_tree = i > 0 && i < count;
    const auto a = id_at<NodeId>(of_tree ? i : random.below(count));
    const auto b = id_at<NodeId>(random.below(of_tree ? i : count));
    layout.arcs.push_back({a, b});
    if (random.uniform() >= share_one_way) layout.arcs.push_back({b, a});
  }
  if (random.below(4) == 0) {
    const auto arc = id_at<ArcId>(random.below(layout.arcs.size()));
    layout.zones.push_back({"zone", some_nodes(layout, random, 3), {arc}});
  }
  return layout;
}

std::vector<NodeId> some_nodes(const Layout& layout, Random& random, std::size_t most) {
  std::vector<NodeId> nodes;
  for (std::size_t i = 0; i < layout.nodes.size(); ++i) nodes.push_back(id_at<NodeId>(i));
  random.shuffle(nodes);
  nodes.resize(std::min(nodes.size(), 1 + random.below(most)));
  return nodes;
}

parking::ShadowMap shadow_map(const Layout& layout, const std::vector<NodeId>& places,
                              double buffer) {
  ShadowCache shadows(layout, {});
  return {layout, std::vector<bool>(layout.arcs.size(), true), places,
          [&](parking::PlaceIndex i) -> const Shadow& {
            return shadows.of(places[i], buffer, buffer);
          }};
}

bool holds_by_brute_force(const Layout& layout, double buffer, const std::vector<NodeId>& anchors,
                          const std::vector<NodeId>& stations) {
  const Shadows shadows(layout, buffer);
  for (std::size_t i = 0; i < anchors.size(); ++i) {
    std::set<NodeId> blocked_nodes;
    std::set<ArcId> blocked_arcs;
    for (std::size_t other = 0; other < anchors.size(); ++other) {
      const Shadow shadow = other == i ? Shadow{} : shadows.of(anchors[other]);
      blocked_nodes.insert(shadow.nodes.begin(), shadow.nodes.end());
      blocked_arcs.insert(shadow.arcs.begin(), shadow.arcs.end());
    }
    if (blocked_nodes.contains(anchors[i])) return false;
    std::vector<Arc> open;
    for (std::size_t a = 0; a < layout.arcs.size(); ++a) {
      const Arc& arc = layout.arcs[a];
      if (blocked_nodes.contains(arc.from) || blocked_nodes.contains(arc.to)) continue;
      if (!blocked_arcs.contains(id_at<ArcId>(a))) open.push_back(arc);
    }
    for (const bool backwards : {false, true}) {
      const std::set<NodeId> reached = reached_from(anchors[i], open, backwards);
      if (!std::ranges::all_of(stations, [&](NodeId s) { return reached.contains(s); })) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace anchorsim::test
