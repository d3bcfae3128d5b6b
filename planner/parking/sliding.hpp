// The search that the slot condition guarantees: over (one vehicle's slot, one empty slot).
#pragma once

#include "anchorsim/planner/parking/move_graph.hpp"

namespace anchorsim::parking {

/// Moves, each from a slot to the one that the move before has left, or at first to one of `empty`.
/// They bring the vehicle at `start` to `goal` and, unless that is `goal` too, leave `vacant`
/// empty. They are fewer than the pairs of slots. A move from a slot that is empty anyway is to be
/// skipped. Throws std::logic_error if the graph does not meet the slot condition.
std::vector<Edge> slide(const MoveGraph& graph, Vertex start, std::span<const Vertex> empty,
                        Vertex goal, Vertex vacant);

}  // namespace anchorsim::parking
