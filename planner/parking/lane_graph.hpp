// Some or all of a layout's arcs as a directed graph.
#pragma once

#include <array>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/layout.hpp"
#include "anchorsim/planner/links/components.hpp"

namespace anchorsim::parking {

/// Whether a search follows the arcs or goes against them.
enum Direction : std::uint8_t { along, against };
inline constexpr std::array both_directions{along, against};

/// A list of items for each vertex of a graph, all in one array.
template <class Item>
class AdjacencyLists {
 public:
  using Entry = std::pair<std::uint32_t, Item>;

  AdjacencyLists() = default;
  /// Each entry's vertex is below `count`. The items of one vertex keep their order.
  AdjacencyLists(std::size_t count, const std::vector<Entry>& entries)
      : first_(count + 1), items_(entries.size()) {
    for (const Entry& entry : entries) ++first_[entry.first];
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    for (std::size_t i = entries.size(); i-- > 0;) {
      items_[--first_[entries[i].first]] = entries[i].second;
    }
  }

  std::span<const Item> operator[](std::size_t vertex) const {
    return {items_.data() + first_[vertex], items_.data() + first_[vertex + 1]};
  }

 private:
  std::vector<std::uint32_t> first_;
  std::vector<Item> items_;
};

struct Neighbour {
  NodeId node{};  ///< At the other end of the arc.
  ArcId arc{};
};

/// Nodes and arcs keep the layout's numbers.
class LaneGraph {
 public:
  /// Has the arcs that are `open`, or with no flags all. `layout` must outlive this.
  explicit LaneGraph(const Layout& layout, std::vector<bool> open = {});

  const Layout& layout() const { return *layout_; }
  const std::vector<bool>& open() const { return open_; }
  std::span<const Neighbour> steps(Direction way, NodeId node) const {
    return steps_[way][index_of(node)];
  }
  /// How many arcs begin or end at the node.
  std::size_t degree(NodeId node) const {
    return steps(along, node).size() + steps(against, node).size();
  }
  /// Whether all the arcs of the node's poses join it to one other place.
  bool dead_end(NodeId node) const { return dead_ends_[index_of(node)]; }

 private:
  const Layout* layout_;
  std::vector<bool> open_;
  std::vector<bool> dead_ends_;
  std::array<AdjacencyLists<Neighbour>, 2> steps_;
};

/// By arc: whether it is open to all of these classes. A class with no name uses every lane.
std::vector<bool> arcs_open_to(const Layout& layout, std::span<const std::string> class_names);
/// Whether any lane is barred to a class that has vehicles.
bool bars_lanes(const Layout& layout, std::span<const Fleet> classes);

/// Each node's weakly connected component, or piece, numbered in the order of their first nodes.
std::vector<std::uint32_t> pieces_of(const Layout& layout);

}  // namespace anchorsim::parking
