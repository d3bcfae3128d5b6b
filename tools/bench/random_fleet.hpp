// The vehicles of the soak's scenarios.
#pragma once

#include "anchorsim/framework/io/scenario.hpp"
#include "anchorsim/models/random.hpp"

namespace anchorsim::bench {

/// A speed, handling times and, two times in three, motion limits.
void add_random_motion(Fleet& fleet, Random& random);

/// Splits the fleet into classes, gives some of them batteries, marks chargers, bars lanes, and
/// chooses the site again. Returns false, and changes nothing, if the fleet would not fit.
bool mix_fleet(Scenario& scenario, Random& random);

}  // namespace anchorsim::bench
