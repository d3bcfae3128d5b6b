// The figures of jobs, machines and tours.
#pragma once

#include <map>
#include <vector>

#include "anchorsim/framework/metrics/metrics.hpp"
#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/plant.hpp"

namespace anchorsim {

/// By station: when each vehicle's call at its machine began and ended.
using CallTimes = std::map<NodeId, std::vector<std::pair<Time, Time>>>;

/// `metrics` must have its demands and its explanation, whose limit may become a machine.
void measure_plant(const Plant& plant, const Fleet& fleet, const std::vector<Demand>& demands,
                   const CallTimes& calls, Time warmup, Metrics& metrics);

}  // namespace anchorsim
