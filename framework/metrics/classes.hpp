// The metrics of each class of a fleet.
#pragma once

#include <vector>

#include "anchorsim/framework/metrics/metrics.hpp"
#include "anchorsim/models/demand.hpp"
#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/layout.hpp"

namespace anchorsim {

/// Fills in the figures of the whole fleet and of each class, from the vehicles' own and the
/// outcomes that `metrics` already has.
void sum_up_vehicles(const std::vector<Demand>& demands, const Fleet& fleet, Time warmup,
                     Metrics& metrics);

/// Sets the hours on a charger that the energy drawn would take against those that were to be had.
void measure_charge_shortfall(const Site& site, const Fleet& fleet, Metrics& metrics);

}  // namespace anchorsim
