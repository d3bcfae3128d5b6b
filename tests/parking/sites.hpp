// Layouts for the parking tests, and the anchor condition stated as plainly as it can be.
#pragma once

#include <string>
#include <vector>

#include "anchorsim/models/random.hpp"
#include "anchorsim/planner/parking/site_choice.hpp"

namespace anchorsim::test {

using Names = std::vector<std::string>;

/// A drawn map with 1 m cells. `a` is an anchor, `e` a station and `#` a wall.
Layout floor_plan(const std::string& drawing);

std::vector<NodeId> nodes_named(const Layout& layout, const Names& names);
Names names_at(const Layout& layout, const std::vector<NodeId>& nodes);

/// Up to 14 nodes, with one-way, crossing and repeated lanes, marks, and sometimes a zone.
Layout tangled_layout(Random& random);
/// Up to `most` distinct nodes.
std::vector<NodeId> some_nodes(const Layout& layout, Random& random, std::size_t most);

/// With all lanes open, and vehicles of one size.
parking::ShadowMap shadow_map(const Layout& layout, const std::vector<NodeId>& places,
                              double buffer);

/// Searches the whole graph from each anchor in turn.
bool holds_by_brute_force(const Layout& layout, double buffer, const std::vector<NodeId>& anchors,
                          const std::vector<NodeId>& stations);

}  // namespace anchorsim::test
