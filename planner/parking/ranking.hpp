// Orders in which to try nodes as parking places. All put dead ends first, and leave out the nodes
// where the graph's classes may not rest.
#pragma once

#include "anchorsim/models/random.hpp"
#include "anchorsim/planner/parking/site_graph.hpp"

namespace anchorsim::parking {

/// Nodes near the stations and off the shortest routes between them first.
std::vector<NodeId> by_convenience(const ClassGraph& graph);

/// Nodes with few lanes first, and then row by row, which packs tightly.
std::vector<NodeId> by_fewest_lanes(const ClassGraph& graph);

/// Some nodes in a random order, in which those with few lanes tend to come first.
std::vector<NodeId> by_chance(const ClassGraph& graph, std::span<const NodeId> nodes,
                              Random random);

}  // namespace anchorsim::parking
