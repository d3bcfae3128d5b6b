// Puts the fleet on the layout at time 0, as Fleet::placement asks, and anchors it.
#pragma once

#include <cstdint>

#include "anchorsim/planner/plans/router.hpp"

namespace anchorsim {

/// Returns the place at which each vehicle's plan then ends. Throws InputError, naming the
/// vehicles, if given starts are too close or wedged.
std::vector<NodeId> place_fleet(Schedule& schedule, Router& router, std::uint64_t seed);

}  // namespace anchorsim
