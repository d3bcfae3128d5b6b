// Puts the fleet where it starts, and anchors it.
#pragma once

#include <cstdint>

#include "anchorsim/planner/dispatch/traffic.hpp"

namespace anchorsim {

/// Throws InputError, naming the vehicles, if given starts are too close or wedged.
void place_fleet(Traffic& traffic, std::uint64_t seed);

}  // namespace anchorsim
