// The slot condition, under which every demand is served if vehicles make way for one another:
//
//   The graph of moves is strongly connected, and stays in one piece, ignoring direction, when any
//   one slot is taken out. Each station lies on a move, or on a drive from a slot back to itself.
//   One slot is empty.
#pragma once

#include "anchorsim/planner/parking/condition.hpp"
#include "anchorsim/planner/parking/move_graph.hpp"

namespace anchorsim {
namespace siting {

/// Where some slots fall short of the condition, however many vehicles there are.
struct SlotFaults {
  std::vector<Place> stray;  ///< Outside the largest strongly connected group.
  std::vector<Place> cuts;
  std::vector<NodeId> unserved;  ///< Stations.

  bool none() const { return stray.empty() && cuts.empty() && unserved.empty(); }
};

SlotFaults faults_of(MoveGraph& graph, std::span<const NodeId> stations);

}  // namespace siting

/// Why the condition fails, or nothing if it holds. `graph` is of slots in `layout`.
std::vector<Problem> slot_problems(const Layout& layout, siting::MoveGraph& graph,
                                   std::span<const NodeId> stations, std::size_t vehicles);

}  // namespace anchorsim
