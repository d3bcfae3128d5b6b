// A layout's arcs by node, for searches along and against their direction.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "anchorsim/models/layout.hpp"
#include "anchorsim/planner/parking/lists.hpp"

namespace anchorsim::siting {

enum Way : std::uint8_t { along, against };
inline constexpr std::array both_ways{along, against};

struct Neighbour {
  NodeId node{};  ///< At the other end.
  ArcId arc{};
};

class Lanes {
 public:
  explicit Lanes(const Layout& layout);

  std::span<const Neighbour> steps(Way way, NodeId node) const {
    return steps_[way][index_of(node)];
  }

  /// How many arcs begin or end at the node.
  std::size_t degree(NodeId node) const {
    return steps(along, node).size() + steps(against, node).size();
  }

  /// Whether all the node's arcs join it to one other node.
  bool dead_end(NodeId node) const;

 private:
  std::array<Lists<Neighbour>, 2> steps_;
};

}  // namespace anchorsim::siting
