#include "anchorsim/planner/parking/parking_lanes.hpp"

#include <map>
#include <queue>
#include <unordered_map>

#include "anchorsim/planner/parking/lane_graph.hpp"
#include "anchorsim/planner/poses/pose_graph.hpp"

namespace anchorsim {
namespace parking {
namespace {

using Route = std::vector<ArcId>;

/// Finds the loops of one set of lanes.
class LoopFinder {
 public:
  LoopFinder(const Layout& layout, const std::vector<bool>& open)
      : layout_(layout), lanes_(layout, open) {
    std::vector<bool> through = open;
    for (std::size_t i = 0; i < through.size(); ++i)
      through[i] = through[i] && !layout[layout.arcs[i].from].no_through &&
                   !layout[layout.arcs[i].to].no_through;
    component_ = components_of(layout, through);
    places_.resize(component_.size());
    for (std::size_t i = 0; i < component_.size(); ++i) {
      if (layout.place_of(id_at<NodeId>(i)) == id_at<NodeId>(i)) ++places_[component_[i]];
    }
  }

  /// The shortest of those that begin in the component with the most places. Empty if there is
  /// none.
  Route loop_through(NodeId place) const {
    Route best;
    std::pair<std::size_t, double> best_merit;
    std::map<NodeId, Route> ways_in{{place, {}}};
    std::queue<NodeId> open;
    for (open.push(place); !open.empty(); open.pop()) {
      for (const Neighbour step : lanes_.steps(against, open.front())) {
        const auto [entry, is_new] = ways_in.emplace(step.node, ways_in.at(open.front()));
        if (!is_new) continue;
        entry->second.insert(entry->second.begin(), step.arc);
        if (layout_.place_of(step.node) == place) open.push(step.node);
        if (layout_[step.node].no_through) continue;
        Route loop = entry->second;
        const std::optional<double> length = add_way_back(place, step.node, loop);
        const std::pair merit(places_[component_[index_of(step.node)]], -length.value_or(0));
        if (length && (best.empty() || merit > best_merit))
          std::tie(best, best_merit) = std::pair(loop, merit);
      }
    }
    return best;
  }

 private:
  /// Dijkstra's search, which enters no `no_through` place. Returns the way's length.
  std::optional<double> add_way_back(NodeId place, NodeId goal, Route& route) const {
    using Entry = std::tuple<double, NodeId, ArcId>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
    std::unordered_map<NodeId, ArcId> came_by;
    for (open.emplace(0, place, ArcId{}); !open.empty();) {
      const auto [length, node, arc] = open.top();
      open.pop();
      if (!came_by.emplace(node, arc).second) continue;
      if (node == goal) {
        const auto end = static_cast<std::ptrdiff_t>(route.size());
        for (NodeId at = goal; at != place; at = layout_[came_by.at(at)].from)
          route.push_back(came_by.at(at));
        std::reverse(route.begin() + end, route.end());
        return length;
      }
      for (const Neighbour step : lanes_.steps(along, node)) {
        if (layout_[step.node].no_through && layout_.place_of(step.node) != layout_.place_of(node))
          continue;
        constexpr double cost_of_an_arc = 1e-3;  // So that it makes no needless turn.
        open.emplace(length + length_of(layout_, layout_[step.arc]) + cost_of_an_arc, step.node,
                     step.arc);
      }
    }
    return std::nullopt;
  }

  const Layout& layout_;
  LaneGraph lanes_;
  std::vector<std::uint32_t> component_;
  std::vector<std::size_t> places_;  // By component.
};

Layout with_no_way_through(const Layout& layout, std::span<const Fleet> classes) {
  Layout result{.nodes = layout.nodes, .levels = layout.levels};
  std::multimap<NodeId, NodeId> node_copies;
  std::multimap<ArcId, ArcId> arc_copies;
  const auto copy_arc = [&](ArcId id) -> Arc& {
    arc_copies.emplace(id, id_at<ArcId>(result.arcs.size()));
    return result.arcs.emplace_back(layout[id]);
  };
  const auto copy_node = [&](NodeId id) {
    Node& node = result.nodes.emplace_back(layout[id]);
    node.anchor = node.station = false;
    if (!node.pose) node.pose = {id, 0};
    return node_copies.emplace(id, id_at<NodeId>(result.nodes.size() - 1))->second;
  };
  for (std::size_t i = 0; i < layout.arcs.size(); ++i) {
    if (!layout[layout.arcs[i].from].no_through && !layout[layout.arcs[i].to].no_through)
      copy_arc(id_at<ArcId>(i));
  }

  // Classes that have the same loop share it, so that they can make way along it.
  std::map<std::pair<NodeId, Route>, std::vector<std::string>> loops;
  std::size_t in_use = 0;
  for (const Fleet& each : classes) {
    if (each.count == 0) continue;
    ++in_use;
    const LoopFinder finder(layout, arcs_open_to(layout, {&each.name, 1}));
    for (std::size_t i = 0; i < layout.nodes.size(); ++i) {
      const auto place = id_at<NodeId>(i);
      if (layout[place].no_through && layout.place_of(place) == place)
        loops[{place, finder.loop_through(place)}].push_back(each.name);
    }
  }
  for (const auto& [loop, names] : loops) {
    const auto& [place, route] = loop;
    for (std::size_t i = 0; i < route.size(); ++i) {
      const NodeId from = i == 0 ? layout[route[i]].from : result.arcs.back().to;
      Arc& arc = copy_arc(route[i]);
      arc.from = from;
      if (arc.to != place && i + 1 < route.size()) arc.to = copy_node(arc.to);
      arc.only = names.size() == in_use ? std::vector<std::string>() : names;
    }
  }
  for (const Zone& zone : layout.zones) {
    Zone& copy = result.zones.emplace_back(Zone{zone.name, zone.nodes});
    for (const NodeId node : zone.nodes) {
      for (auto [each, end] = node_copies.equal_range(node); each != end; ++each)
        copy.nodes.push_back(each->second);
    }
    for (const ArcId arc : zone.arcs) {
      for (auto [each, end] = arc_copies.equal_range(arc); each != end; ++each)
        copy.arcs.push_back(each->second);
    }
  }
  for (Node& node : result.nodes) node.no_through = false;
  return result;
}

}  // namespace
}  // namespace parking

ParkingLanes::ParkingLanes(const Layout& layout, std::span<const Fleet> classes)
    : given_(layout), own_(pose_graph_of(layout, classes)) {
  if (std::ranges::any_of(layout.nodes, &Node::no_through))
    own_ = parking::with_no_way_through(this->layout(), classes);
}

}  // namespace anchorsim
