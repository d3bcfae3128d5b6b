// Random scenarios that keep the guarantee, with everything that makes planning hard.
#pragma once

#include "anchorsim/framework/io/scenario.hpp"

namespace anchorsim::bench {

/// Consecutive seeds go through every mix of search, heuristic, links, subdivision and update.
constexpr std::size_t option_mixes = 108;

enum class SoakSize {
  small,   ///< 5 to 8 nodes in an area, and 3 to 5 demands.
  medium,  ///< Up to about 35 nodes in an area, and 5 to 16 demands.
  large,   ///< A lattice with bays round it, 10 to 40 vehicles, and 100 to 119 demands.
};

/// The layout has one-way lanes and lanes that cross, and may have speed limits, nodes at one
/// place, exclusive zones, a lift and a second area. The fleet is the largest that fits if `full`,
/// and else one time in three unless the site is large. Given starts, if any, may turn out too
/// close or wedged.
Scenario random_scenario(std::uint64_t seed, bool full, SoakSize size);

}  // namespace anchorsim::bench
