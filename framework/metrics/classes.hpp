// The metrics of each class of a fleet.
#pragma once

#include <vector>

#include "anchorsim/framework/metrics/metrics.hpp"
#include "anchorsim/models/demand.hpp"
#include "anchorsim/models/fleet.hpp"

namespace anchorsim {

/// Fills in the figures of the whole fleet and of each class, from the vehicles' own and the
/// outcomes that `metrics` already has.
void sum_up_vehicles(const std::vector<Demand>& demands, const Fleet& fleet, Time warmup,
                     Metrics& metrics);

}  // namespace anchorsim
