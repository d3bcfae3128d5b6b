// Bad luck for the soak's scenarios.
#pragma once

#include "anchorsim/framework/io/scenario.hpp"

namespace anchorsim::bench {

/// Frequent short stops, rare long ones, varying handling and timed events: `always`, or for one
/// scenario in five. Some of the others get cancellations alone, or guarded execution alone.
void add_random_disturbances(Scenario& scenario, bool always);

}  // namespace anchorsim::bench
