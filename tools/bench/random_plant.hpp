// The loads, tours, ties and machines of the soak's scenarios.
#pragma once

#include "anchorsim/framework/io/scenario.hpp"
#include "anchorsim/models/random.hpp"

namespace anchorsim::bench {

/// Adds some of: room for several loads, times for each station, a tour, demands that come after
/// others, and jobs through machines with small buffers.
void add_random_plant(Scenario& scenario, Random& random);

/// Throws std::runtime_error unless each job of the run has made the last step of its route.
void require_finished_jobs(const Scenario& given, const Scenario& as_run);

}  // namespace anchorsim::bench
