// A run's machines and rounds, as its report shows them. Private to this room.
#pragma once

#include "anchorsim/framework/io/scenario.hpp"
#include "anchorsim/framework/metrics/metrics.hpp"
#include "anchorsim/framework/report/page.hpp"

namespace anchorsim::report {

Json plant_data(const Scenario& scenario, const Metrics& metrics);

}  // namespace anchorsim::report
