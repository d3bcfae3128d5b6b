// A finished run whose log is in memory, as that of a stepped simulation is.
#pragma once

#include <filesystem>

#include "anchorsim/framework/run/recording.hpp"
#include "anchorsim/framework/sim/simulation.hpp"

namespace anchorsim {

struct RecordedRun {
  Scenario scenario;  ///< With all that was added during the run.
  Recording recording;
  Audit audit;
  PlanningTimes planning;

  /// Writes the run database. Throws InputError if the file exists and `force` is not set.
  void save(const std::filesystem::path& file, bool force) const;
  /// The writer must be one for `scenario`.
  RunReader write_to(RunWriter writer) const;
};

/// Runs the simulation to its end, then verifies and measures it. `recording` is the one that has
/// observed it, and is left empty.
RecordedRun finish_run(sim::Simulation& simulation, Recording& recording,
                       const MetricsOptions& options);
/// The same for a whole run.
RecordedRun run_in_memory(const Scenario& scenario, Rules rules, const MetricsOptions& options,
                          const Progress& progress = {});

}  // namespace anchorsim
