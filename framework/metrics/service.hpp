// The metrics that follow from when each demand was released, picked up and delivered.
#pragma once

#include <vector>

#include "anchorsim/framework/metrics/metrics.hpp"
#include "anchorsim/models/demand.hpp"
#include "anchorsim/models/fleet.hpp"

namespace anchorsim {

/// Fills in service time, waiting, lateness, throughput, backlog, overload and the series, from
/// the outcomes and the makespan that `metrics` already has.
void measure_service(const std::vector<Demand>& demands, const Fleet& fleet, Time warmup,
                     Metrics& metrics);

}  // namespace anchorsim
