// Orders in which to try the main component's nodes as anchors. All put dead ends first,
// and leave barred places out.
#pragma once

#include <span>
#include <vector>

#include "anchorsim/models/random.hpp"
#include "anchorsim/planner/parking/ground.hpp"

namespace anchorsim::siting {

/// Places near the stations and off the shortest routes between them first.
std::vector<NodeId> by_convenience(const Ground& ground, std::span<const NodeId> stations);

/// Places with few lanes first, and then row by row, which packs tightly.
std::vector<NodeId> by_fewest_lanes(const Ground& ground);

/// Places with few lanes tend to come first.
std::vector<NodeId> by_chance(const Ground& ground, Random& random);

}  // namespace anchorsim::siting
