#include "anchorsim/planner/parking/site_graph.hpp"

#include <algorithm>
#include <tuple>

namespace anchorsim::parking {
namespace {

std::vector<NodeId> without_repeats(const Layout& layout, std::vector<NodeId> nodes) {
  std::vector<bool> seen(layout.nodes.size());
  std::erase_if(nodes, [&](NodeId node) {
    const bool is_repeat = seen[index_of(node)];
    seen[index_of(node)] = true;
    return is_repeat;
  });
  return nodes;
}

}  // namespace

std::vector<NodeId> nodes_where(std::vector<NodeId> nodes,
                                const std::function<bool(NodeId)>& keep) {
  std::erase_if(nodes, std::not_fn(keep));
  return nodes;
}

std::vector<NodeId> nodes_where(std::vector<NodeId> nodes, const std::vector<bool>& flags) {
  return nodes_where(std::move(nodes), [&](NodeId node) { return flags[index_of(node)]; });
}

std::vector<bool> flags_of(const Layout& layout, std::span<const NodeId> nodes) {
  std::vector<bool> flags(layout.nodes.size());
  for (const NodeId node : nodes) flags[index_of(node)] = true;
  return flags;
}

std::vector<NodeId> all_nodes(const Layout& layout) {
  std::vector<NodeId> nodes(layout.nodes.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) nodes[i] = id_at<NodeId>(i);
  return nodes;
}

ShadowMap ClassGraph::shadow_map(std::span<const Place> places) const {
  return {lanes.layout(), lanes.open(), nodes_of(places),
          [&](PlaceIndex i) -> const Shadow& { return shadow(places[i].node, places[i].buffer); }};
}

const ClassGraph* AreaGraph::graph_of(ClassId id) const {
  const auto found =
      std::ranges::find_if(graphs, [&](const auto& graph) { return graph.classes[index_of(id)]; });
  return found == graphs.end() ? nullptr : &*found;
}

bool AreaGraph::holds(NodeId node) const {
  return std::ranges::any_of(graphs,
                             [&](const auto& graph) { return graph.holds[index_of(node)]; });
}

std::vector<Place> AreaGraph::places_at(std::span<const NodeId> at, bool wide) const {
  std::vector<Place> places;
  for (const NodeId node : at) {
    Place& place = places.emplace_back(Place{node, graphs.back().buffer});
    for (auto graph = graphs.rbegin(); graph != graphs.rend(); ++graph) {
      if (!graph->may_rest[index_of(node)]) continue;
      if (!wide && place.classes.any() && graph->buffer > place.buffer) break;
      place = {node, graph->buffer, place.classes | graph->classes};
    }
  }
  return places;
}

/// What speaks for a class to work in one piece, or one strongly connected component of its lanes.
struct SiteGraph::Component {
  NodeId member{};
  std::size_t nodes = 0;
  std::size_t stations = 0;
  std::size_t marks = 0;  ///< Marked or listed places.
  bool claimed = false;   ///< The scenario itself parks or starts a vehicle there.
  bool origin = false;
};

SiteGraph::SiteGraph(const Layout& site_layout, const SiteWishes& site_wishes)
    : layout(site_layout),
      wishes(site_wishes),
      classes(wishes.sized_classes()),
      barred(bars_lanes(layout, classes)),
      stations(wishes.stations ? without_repeats(layout, *wishes.stations)
                               : nodes_where(all_nodes(layout),
                                             [&](NodeId node) { return layout[node].station; })),
      removed(flags_of(layout, wishes.barred_anchors)),
      shadows_(layout, classes),
      piece_(pieces_of(layout)),
      area_of_piece_(piece_.size()) {
  std::span<const NodeId> origins = wishes.origins;
  for (std::size_t i = 0; i < classes.size(); ++i) {
    const std::size_t count = classes.size() == 1 ? origins.size() : classes[i].count;
    const std::span<const NodeId> own = origins.first(std::min(origins.size(), count));
    origins = origins.subspan(own.size());
    if (classes[i].count > 0) add_class(id_at<ClassId>(i), own);
  }
  for (AreaGraph& area : areas) {
    std::ranges::stable_sort(area.graphs, std::greater<>(), &ClassGraph::buffer);
    add_shared_graph(area);
    add_wishes(area);
  }
}

std::vector<SiteGraph::Component> SiteGraph::survey(const std::vector<std::uint32_t>& component,
                                                    std::span<const NodeId> origins) const {
  std::vector<Component> all(std::ranges::max(component) + 1);
  const auto at = [&](NodeId node) -> Component& { return all[component[index_of(node)]]; };
  for (const NodeId node : all_nodes(layout)) {
    at(node).member = node;
    if (layout.place_of(node) != node) continue;
    ++at(node).nodes;
    if (!layout[node].anchor || wishes.anchors == AnchorSource::listed) continue;
    ++at(node).marks;
    at(node).claimed = at(node).claimed || wishes.own_marks;
  }
  for (const NodeId node : stations) ++at(node).stations;
  for (const NodeId node : wishes.listed_anchors) ++at(node).marks;
  for (const NodeId node : origins) at(node).origin = true;
  for (const auto* nodes : {&wishes.starts, &wishes.listed_anchors, &wishes.added_anchors}) {
    for (const NodeId node : *nodes) at(node).claimed = true;
  }
  return all;
}

/// The best comes first: the largest, unless lanes are barred. A class's largest component may then
/// be of no use to it, so its starts and the stations count for more.
std::vector<SiteGraph::Component> SiteGraph::ranked(std::vector<Component> all) const {
  std::erase_if(all, [&](const Component& each) { return barred && each.nodes < 2; });
  std::ranges::stable_sort(all, std::greater<>(), [&](const Component& each) {
    const bool can_park = wishes.tops_up() || each.marks > 0 || each.claimed;
    const std::size_t work = wishes.stations || each.stations > 1 ? each.stations : 0;
    return std::tuple(
        barred ? std::tuple(each.origin, can_park, work) : std::tuple<bool, bool, std::size_t>(),
        each.nodes, each.marks + each.stations);
  });
  return all;
}

/// The class works in the best component of each piece where it starts. With no starts, that is the
/// best of all, and each other piece that is meant for work: imported layouts have stray islands.
void SiteGraph::add_class(ClassId id, std::span<const NodeId> origins) {
  const Fleet& fleet = classes[index_of(id)];
  const std::vector<bool> open = arcs_open_to(layout, {&fleet.name, 1});
  const std::vector<std::uint32_t> component = components_of(layout, open);
  const std::vector<Component> best_first = ranked(survey(component, origins));
  const std::vector<Component> pieces = survey(piece_, origins);

  std::vector<NodeId> members;
  std::vector<bool> seen(piece_.size());
  for (const Component& each : best_first) {
    const std::uint32_t piece = piece_[index_of(each.member)];
    if (seen[piece]) continue;
    seen[piece] = true;
    const bool main = &each == best_first.data();
    const bool has_work = wishes.stations       ? each.stations > 0
                          : stations.size() > 1 ? each.stations > 1 || main
                                                : each.nodes > 1;
    const Component& whole = pieces[piece];
    const bool meant =
        main || whole.claimed || (whole.stations > 1 && (wishes.stations || whole.marks > 0));
    if (origins.empty() ? has_work && meant : whole.origin && (has_work || barred)) {
      members.push_back(each.member);
    }
  }
  if (members.empty() && !best_first.empty()) members.push_back(best_first.front().member);

  for (const NodeId member : members) {
    const std::uint32_t piece = piece_[index_of(member)];
    if (!area_of_piece_[piece]) {
      area_of_piece_[piece] = areas.size();
      areas.push_back({.barred = barred});
    }
    std::vector<bool> arcs = open;
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      arcs[i] = arcs[i] && piece_[index_of(layout.arcs[i].from)] == piece;
    }
    const std::vector<NodeId> nodes = nodes_where(all_nodes(layout), [&](NodeId node) {
      return component[index_of(node)] == component[index_of(member)];
    });
    std::vector<ClassGraph>& graphs = areas[area_of(member).value_or(0)].graphs;
    auto same = std::ranges::find_if(graphs, [&](const ClassGraph& graph) {
      return graph.buffer == fleet.buffer && graph.nodes == nodes && graph.lanes.open() == arcs;
    });
    if (same == graphs.end()) {
      same = graphs.insert(same, {LaneGraph(layout, arcs), &shadows_, fleet.buffer, {}, nodes});
      same->holds = flags_of(layout, nodes);
    }
    same->classes.set(index_of(id));
  }
}

void SiteGraph::add_shared_graph(AreaGraph& area) {
  if (area.graphs.size() == 1) return;
  std::vector<bool> arcs(layout.arcs.size(), true);
  std::vector<NodeId> nodes = area.graphs.front().nodes;
  Classes all;
  for (const ClassGraph& graph : area.graphs) {
    for (std::size_t i = 0; i < arcs.size(); ++i) arcs[i] = arcs[i] && graph.lanes.open()[i];
    nodes = nodes_where(nodes, graph.holds);
    all |= graph.classes;
  }
  const std::vector<std::uint32_t> component = components_of(layout, arcs);
  std::vector<std::size_t> size(component.size());
  for (const NodeId node : nodes) ++size[component[index_of(node)]];
  const auto largest = std::ranges::max_element(size) - size.begin();
  nodes = nodes_where(nodes, [&](NodeId node) { return component[index_of(node)] == largest; });
  area.own_shared = {LaneGraph(layout, arcs), &shadows_, area.graphs.front().buffer, all, nodes,
                     flags_of(layout, nodes)};
}

void SiteGraph::add_wishes(AreaGraph& area) const {
  const auto held = [&](NodeId node) { return area.holds(node); };
  area.nodes = nodes_where(all_nodes(layout), held);
  area.stations = nodes_where(stations, held);
  area.open = !wishes.stations && area.stations.size() < 2;
  const auto is_place = [&](NodeId node) { return layout.place_of(node) == node; };
  if (area.open) area.stations = nodes_where(area.nodes, is_place);
  const auto complete = [&](ClassGraph& graph) {
    graph.stations = nodes_where(area.stations, graph.holds);
    graph.may_rest.resize(layout.nodes.size());
    for (const NodeId node : graph.nodes) {
      graph.may_rest[index_of(node)] = is_place(node) && !removed[index_of(node)] &&
                                       !layout[node].no_wait && !intrusion(node, graph.buffer);
    }
  };
  std::ranges::for_each(area.graphs, complete);
  if (area.own_shared) complete(*area.own_shared);

  std::vector<NodeId> marks = nodes_where(
      all_nodes(layout), [&](NodeId n) { return layout[n].anchor && !layout[n].no_wait; });
  if (wishes.anchors == AnchorSource::listed) marks = wishes.listed_anchors;
  if (wishes.names_all_places()) area.named = std::exchange(marks, {});
  for (const NodeId node : wishes.added_anchors) {
    if (std::ranges::count(area.named, node) == 0) area.named.push_back(node);
  }
  // A named place that cannot serve stays, and is then a problem.
  area.named = nodes_where(area.named, [&](NodeId node) {
    const bool here = area_of(node) == area_of(area.graphs.front().nodes.front());
    return (barred ? held(node) : here || areas.size() == 1) && !removed[index_of(node)] &&
           !intrusion(node, area.graphs.back().buffer);
  });
  const auto suits = [&](NodeId node, bool needs_battery) {
    for (std::size_t i = 0; i < classes.size(); ++i) {
      const ClassGraph* graph = area.graph_of(id_at<ClassId>(i));
      if (graph != nullptr && graph->may_rest[index_of(node)] &&
          (classes[i].battery || !needs_battery))
        return true;
    }
    return false;
  };
  const std::vector<bool> is_named = flags_of(layout, area.named);
  area.marks =
      nodes_where(marks, [&](NodeId n) { return !is_named[index_of(n)] && suits(n, false); });
  area.wished = area.marks;
  append(area.wished, area.named);
  area.chargers =
      nodes_where(area.nodes, [&](NodeId n) { return layout[n].charger && suits(n, true); });
}

std::optional<NodeId> SiteGraph::intrusion(NodeId node, double buffer) const {
  if (areas.size() < 2) return std::nullopt;
  // Where lanes are barred, only those that the other area's classes work on count.
  const auto foreign = [&](NodeId other) {
    const std::optional<std::size_t> area = area_of(other);
    return area && area != area_of(node) && (!barred || areas[*area].holds(other));
  };
  const Shadow& shadow = shadows_.of(node, buffer, wishes.buffer);
  for (const NodeId other : shadow.nodes) {
    if (foreign(other)) return other;
  }
  for (const ArcId arc : shadow.arcs) {
    if (foreign(layout[arc].from)) return layout[arc].from;
  }
  return std::nullopt;
}

}  // namespace anchorsim::parking
