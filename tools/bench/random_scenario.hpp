// Random scenarios that keep the guarantee, with everything that makes planning hard.
#pragma once

#include "anchorsim/framework/io/scenario.hpp"

namespace anchorsim::bench {

/// Consecutive seeds go through every mix of search, heuristic, links, subdivision and update.
constexpr std::size_t option_mixes = 108;

/// The layout has one-way lanes and lanes that cross, and may have speed limits, nodes at one
/// place, exclusive zones, a lift and a second area. The fleet is the largest that fits if `full`,
/// and else one time in three. Given starts, if any, may turn out too close or wedged. A `small`
/// one has 5 to 8 nodes in an area and 3 to 5 demands, and runs in a small part of the time.
Scenario random_scenario(std::uint64_t seed, bool full = false, bool small = false);

}  // namespace anchorsim::bench
