// Random scenarios that meet the anchor condition, with everything that makes planning hard.
#pragma once

#include "anchorsim/framework/io/scenario.hpp"

namespace anchorsim::bench {

/// Consecutive seeds go through every mix of search, heuristic, links, subdivision and update.
constexpr std::size_t option_mixes = 108;

/// The layout has one-way lanes and lanes that cross, and may have speed limits, nodes at one
/// place, exclusive zones and a lift. Given starts, if any, may turn out too close or wedged.
Scenario random_scenario(std::uint64_t seed);

}  // namespace anchorsim::bench
