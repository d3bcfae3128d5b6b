// One whole run: simulate, log, read the log back, verify it and measure it.
#pragma once

#include <cstddef>
#include <filesystem>
#include <vector>

#include "anchorsim/framework/run/progress.hpp"
#include "anchorsim/framework/sim/simulate.hpp"
#include "anchorsim/framework/store/audit.hpp"

namespace anchorsim {

struct RunOptions {
  std::filesystem::path output;  ///< Where the log is kept. If empty, it is not.
  bool force = false;            ///< Replace an existing output.
  AuditOptions audit;            ///< Its `threads` hold for the writing of the log too.
  Progress progress;
};

struct RunResult {
  RunReader log;
  Audit audit;
  PlanningTimes planning;
};

/// Throws InputError unless the seconds are from 0 to Time::max_seconds.
Time warmup_time(double seconds);

/// Throws InputError or RuleError, and then leaves no output.
RunResult run_scenario(const Scenario& scenario, Rules rules, const RunOptions& options = {});

/// The same audit, for a run whose log nobody will see. It is much quicker for a short run, whose
/// waypoints are checked in memory; only a long one goes through a database. It keeps to one
/// thread, since a study has a worker for each core.
Audit audit_scenario(const Scenario& scenario, Rules rules, const MetricsOptions& options,
                     std::size_t most_in_memory = 1'000'000);

/// A run's single figures, each the same whenever the run is repeated: its counts, its metrics and
/// its least separation. The names and their order are the same for any arguments.
std::vector<Scalar> figures_of(const Scenario& scenario, const Audit& audit);

}  // namespace anchorsim
