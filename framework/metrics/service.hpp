// The metrics that follow from when each demand was released, picked up and delivered.
#pragma once

#include <vector>

#include "anchorsim/framework/metrics/metrics.hpp"
#include "anchorsim/models/demand.hpp"
#include "anchorsim/models/fleet.hpp"

namespace anchorsim {

Spread spread_of(std::vector<double> values);

struct Durations {
  std::size_t delivered = 0;  ///< In the whole run. The rest are of those after the warm-up.
  Spread service_time;
  Spread pickup_wait;
  Spread lateness;
  std::size_t late = 0;
};

/// Of the demands that one class carried, or of all.
Durations durations_of(const std::vector<Demand>& demands,
                       const std::vector<DemandOutcome>& outcomes, const Fleet& fleet, Time warmup,
                       std::optional<ClassId> only = {});

/// Fills in service time, waiting, lateness, throughput, backlog, overload and the series, from
/// the outcomes and the makespan that `metrics` already has.
void measure_service(const std::vector<Demand>& demands, const Fleet& fleet, Time warmup,
                     Metrics& metrics);

}  // namespace anchorsim
