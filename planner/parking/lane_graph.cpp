#include "anchorsim/planner/parking/lane_graph.hpp"

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>

namespace anchorsim::parking {

LaneGraph::LaneGraph(const Layout& layout, std::vector<bool> open)
    : layout_(&layout), open_(std::move(open)) {
  open_.resize(layout.arcs.size(), true);
  std::array<std::vector<AdjacencyLists<Neighbour>::Entry>, 2> entries;
  for (std::size_t i = 0; i < layout.arcs.size(); ++i) {
    if (!open_[i]) continue;
    const Arc& arc = layout.arcs[i];
    entries[along].emplace_back(index_of(arc.from), Neighbour{arc.to, id_at<ArcId>(i)});
    entries[against].emplace_back(index_of(arc.to), Neighbour{arc.from, id_at<ArcId>(i)});
  }
  for (const Direction way : both_directions) steps_[way] = {layout.nodes.size(), entries[way]};
}

bool LaneGraph::dead_end(NodeId node) const {
  NodeId neighbour = node;
  for (const Direction way : both_directions) {
    for (const Neighbour step : steps(way, node)) {
      if (neighbour == node) neighbour = step.node;
      if (step.node != neighbour && step.node != node) return false;
    }
  }
  return neighbour != node;
}

std::vector<bool> arcs_open_to(const Layout& layout, std::span<const std::string> class_names) {
  std::vector<bool> open(layout.arcs.size());
  for (std::size_t i = 0; i < open.size(); ++i) {
    open[i] = std::ranges::all_of(class_names, [&](const std::string& name) {
      return name.empty() || layout.arcs[i].open_to(name);
    });
  }
  return open;
}

bool bars_lanes(const Layout& layout, std::span<const Fleet> classes) {
  return std::ranges::any_of(classes, [&](const Fleet& each) {
    const auto is_open = [&](const Arc& arc) { return arc.open_to(each.name); };
    return each.count > 0 && !each.name.empty() && !std::ranges::all_of(layout.arcs, is_open);
  });
}

std::vector<std::uint32_t> components_of(std::size_t vertices, const std::vector<Edge>& edges) {
  using Graph =
      boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                         boost::no_property, std::uint32_t, std::uint32_t>;
  std::vector<std::uint32_t> component(vertices);
  if (component.empty()) return component;
  const Graph graph(boost::edges_are_unsorted_multi_pass, edges.begin(), edges.end(),
                    static_cast<std::uint32_t>(component.size()));
  boost::strong_components(graph, boost::make_iterator_property_map(
                                      component.begin(), boost::get(boost::vertex_index, graph)));
  return component;
}

std::vector<std::uint32_t> components_of(const Layout& layout, const std::vector<bool>& open) {
  std::vector<Edge> edges;
  for (std::size_t i = 0; i < open.size(); ++i) {
    if (open[i]) edges.emplace_back(index_of(layout.arcs[i].from), index_of(layout.arcs[i].to));
  }
  return components_of(layout.nodes.size(), edges);
}

std::vector<std::uint32_t> pieces_of(const Layout& layout) {
  // Union-find: each node points to an earlier one of its piece, or to itself.
  std::vector<std::uint32_t> piece(layout.nodes.size());
  std::iota(piece.begin(), piece.end(), 0);
  const auto first_of = [&](std::size_t node) {
    while (piece[node] != node) node = piece[node] = piece[piece[node]];
    return static_cast<std::uint32_t>(node);
  };
  for (const Arc& arc : layout.arcs) {
    const std::uint32_t a = first_of(index_of(arc.from));
    const std::uint32_t b = first_of(index_of(arc.to));
    piece[std::max(a, b)] = std::min(a, b);
  }
  std::uint32_t count = 0;
  for (std::size_t i = 0; i < piece.size(); ++i)
    piece[i] = piece[i] == i ? count++ : piece[piece[i]];
  return piece;
}

}  // namespace anchorsim::parking
