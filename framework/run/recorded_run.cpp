#include "anchorsim/framework/run/recorded_run.hpp"

#include <utility>

namespace anchorsim {

void RecordedRun::save(const std::filesystem::path& file, bool force) const {
  RunWriter writer(scenario, file, force);
  recording.write_to(writer);
  writer.end_log(recording.assigned);
  writer.finish(audit.metrics.explanation);
}

RecordedRun finish_run(sim::Simulation& simulation, Recording& recording,
                       const MetricsOptions& options) {
  const PlanningTimes planning = simulation.finish();
  recording.assigned = simulation.assigned();
  Scenario scenario = simulation.scenario_as_run();
  Audit audit = recording.audit(scenario, options);
  return {std::move(scenario), std::exchange(recording, {}), std::move(audit), planning};
}

}  // namespace anchorsim
