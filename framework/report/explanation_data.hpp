// The demands of a run, and why they and the vehicles waited. Private to this room.
#pragma once

#include "anchorsim/framework/io/scenario.hpp"
#include "anchorsim/framework/metrics/metrics.hpp"
#include "anchorsim/framework/report/page.hpp"

namespace anchorsim::report {

/// The parts of web/data.ts that are called ExplanationData.
Json explanation_data(const Scenario& scenario, const Metrics& metrics);

}  // namespace anchorsim::report
