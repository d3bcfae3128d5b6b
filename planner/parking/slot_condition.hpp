// The slot condition, under which every demand is served if vehicles make way for one another:
//
//   The graph of moves is strongly connected, and stays in one piece, ignoring direction, when any
//   one slot is taken out. Each station lies on a move, or on a drive from a slot back to itself.
//   One slot is empty.
#pragma once

#include "anchorsim/planner/parking/anchor_condition.hpp"
#include "anchorsim/planner/parking/move_graph.hpp"

namespace anchorsim::parking {

/// Where some slots fall short of the condition, however many vehicles there are.
struct SlotFaults {
  std::vector<PlaceIndex> stray;  ///< Outside the strongly connected component with most slots.
  std::vector<PlaceIndex> cuts;   ///< Cut vertices: the graph falls apart without one.
  std::vector<NodeId> unserved;   ///< Stations.

  bool none() const { return stray.empty() && cuts.empty() && unserved.empty(); }
};

SlotFaults faults_of(MoveGraph& graph, std::span<const NodeId> stations);

/// Why the condition fails, or nothing if it holds. `graph` is of slots in `layout`.
std::vector<Problem> slot_problems(const Layout& layout, MoveGraph& graph,
                                   std::span<const NodeId> stations, std::size_t vehicles);

}  // namespace anchorsim::parking
