#include "anchorsim/framework/run/recorded_run.hpp"

#include <utility>

namespace anchorsim {

void RecordedRun::save(const std::filesystem::path& file, bool force) const {
  write_to(RunWriter(scenario, file, force));
}

RunReader RecordedRun::write_to(RunWriter writer) const {
  recording.write_to(writer);
  writer.end_log(recording.assigned);
  return writer.finish(audit.metrics);
}

RecordedRun finish_run(sim::Simulation& simulation, Recording& recording,
                       const MetricsOptions& options) {
  const PlanningTimes planning = simulation.finish();
  recording.assigned = simulation.assigned();
  Scenario scenario = simulation.scenario_as_run();
  Audit audit = recording.audit(scenario, options);
  return {std::move(scenario), std::exchange(recording, {}), std::move(audit), planning};
}

RecordedRun run_in_memory(const Scenario& scenario, Rules rules, const MetricsOptions& options,
                          const Progress& progress) {
  Recording recording(scenario.fleet);
  sim::Simulation simulation(scenario, std::move(rules), recording.observers(progress));
  return finish_run(simulation, recording, options);
}

}  // namespace anchorsim
