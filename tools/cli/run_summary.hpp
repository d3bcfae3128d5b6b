// The result of a run, as `run` prints it.
#pragma once

#include "anchorsim/framework/run/run.hpp"
#include "cli/json.hpp"

namespace anchorsim::cli {

/// `seconds` is the real time that the whole command took.
void print_run(const Scenario& scenario, const RunResult& result, double seconds);
Json run_json(const Scenario& scenario, const Audit& audit, const PlanningTimes& planning,
              double seconds);

}  // namespace anchorsim::cli
