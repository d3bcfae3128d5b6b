#include "anchorsim/planner/parking/lane_graph.hpp"

#include <algorithm>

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

  dead_ends_.resize(layout.nodes.size());
  std::vector<std::optional<NodeId>> neighbours(layout.nodes.size());
  for (const auto& [vertex, step] : entries[along]) {
    const NodeId from = layout.place_of(id_at<NodeId>(vertex));
    const NodeId to = layout.place_of(step.node);
    if (from == to) continue;
    for (const auto& [end, other] : {std::pair(index_of(from), to), {index_of(to), from}}) {
      dead_ends_[end] = !neighbours[end] || (dead_ends_[end] && neighbours[end] == other);
      neighbours[end] = other;
    }
  }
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
