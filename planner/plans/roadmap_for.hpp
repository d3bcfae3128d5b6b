// Where lanes are cut for a fleet: as the options ask, and as its motion and execution need.
#pragma once

#include <vector>

#include "anchorsim/models/fleet.hpp"
#include "anchorsim/planner/links/roadmap.hpp"
#include "anchorsim/planner/options.hpp"

namespace anchorsim {

/// Sets `starts` to the nodes of the fleet's given starts. Throws InputError as `subdivide` does.
Roadmap roadmap_for(const Layout& layout, const Fleet& fleet, const PlannerOptions& options,
                    std::vector<NodeId>& starts);

}  // namespace anchorsim
