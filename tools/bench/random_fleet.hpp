// The vehicles of the soak's scenarios.
#pragma once

#include "anchorsim/framework/io/scenario.hpp"
#include "anchorsim/models/random.hpp"

namespace anchorsim::bench {

inline bool odds_of(Random& random, std::size_t odds) { return random.below(odds) == 0; }

/// A speed, handling times and, two times in three, motion limits.
void add_random_motion(Fleet& fleet, Random& random);

/// Chooses a site on `layout` for `fleet`, and gives both to the scenario. Returns false, and
/// changes nothing, if the fleet would not fit.
bool rehouse(Scenario& scenario, Layout layout, const Fleet& fleet);

/// Splits the fleet into classes, gives some of them batteries, marks chargers, bars lanes, and
/// chooses the site again. Returns false, and changes nothing, if the fleet would not fit.
bool mix_fleet(Scenario& scenario, Random& random);

}  // namespace anchorsim::bench
