#include "anchorsim/framework/run/run.hpp"

#include <algorithm>
#include <utility>

#include "anchorsim/framework/files/output_file.hpp"
#include "anchorsim/framework/run/recorded_run.hpp"
#include "anchorsim/framework/sim/simulation.hpp"
#include "anchorsim/framework/store/run_writer.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {

namespace {

/// The simulation is gone when this returns, so that the audit can have its memory.
PlanningTimes run_to_end(const Scenario& scenario, Rules rules, sim::Observers observers,
                         std::vector<std::optional<Time>>& assigned) {
  sim::Simulation simulation(scenario, std::move(rules), std::move(observers));
  const PlanningTimes planning = simulation.finish();
  assigned = simulation.assigned();
  return planning;
}

}  // namespace

Time warmup_time(double seconds) {
  if (seconds < 0 || seconds > Time::max_seconds) {
    throw InputError(Message::option("warmup") + " must be from 0 to 1e9 seconds");
  }
  return Time::from_seconds(seconds);
}

RunResult run_scenario(const Scenario& scenario, Rules rules, const RunOptions& options) {
  const Threads threads = options.audit.threads;
  if (scenario.is_completed_by_run()) {
    if (!options.output.empty())
      OutputFile(options.output, options.force);  // Refused at once, if at all.
    RecordedRun run =
        run_in_memory(scenario, std::move(rules), options.audit.metrics, options.progress);
    RunWriter writer = options.output.empty()
                           ? RunWriter(run.scenario)
                           : RunWriter(run.scenario, options.output, options.force);
    return {run.write_to(std::move(writer)), std::move(run.audit), run.planning};
  }
  RunWriter writer = options.output.empty()
                         ? RunWriter(scenario, threads)
                         : RunWriter(scenario, options.output, options.force, threads);
  sim::Observers observers{
      std::bind_front(&RunWriter::add, &writer), std::bind_front(&RunWriter::cancel, &writer),
      std::bind_front(&RunWriter::add_charge, &writer), deliveries_to(options.progress)};
  std::vector<std::optional<Time>> assigned;
  const PlanningTimes planning =
      run_to_end(scenario, std::move(rules), std::move(observers), assigned);

  Audit checked = audit(writer.end_log(assigned), options.audit);
  RunReader log = writer.finish(checked.metrics);
  return {std::move(log), std::move(checked), planning};
}

Audit audit_scenario(const Scenario& scenario, Rules rules, const MetricsOptions& options,
                     std::size_t most_in_memory) {
  if (scenario.is_completed_by_run())
    return run_in_memory(scenario, std::move(rules), options).audit;
  Recording recording(scenario.fleet);
  std::size_t waypoints = 0;
  std::optional<RunWriter> writer;
  sim::Observers observers = recording.observers();
  observers.reached = [&](VehicleId vehicle, std::span<const Waypoint> reached) {
    waypoints += reached.size();
    if (waypoints > most_in_memory && !writer) {
      std::exchange(recording, Recording(scenario.fleet)).write_to(writer.emplace(scenario));
    }
    writer ? writer->add(vehicle, reached) : recording.add(vehicle, reached);
  };
  run_to_end(scenario, std::move(rules), std::move(observers), recording.assigned);
  if (!writer) return recording.audit(scenario, options);
  recording.write_to(*writer);
  return audit(writer->end_log(recording.assigned), {.metrics = options, .threads = Threads::one});
}

std::vector<Scalar> figures_of(const Scenario& scenario, const Audit& audit) {
  std::vector<Scalar> figures{
      {"vehicles", "", double(scenario.fleet.count), "Vehicles"},
      {"demands", "", double(audit.metrics.demands.size() + scenario.rejected.size()), "Demands"},
      {"rejected", "", double(scenario.rejected.size()), "Rejected"}};
  for (const Scalar& metric : scalars(audit.metrics)) figures.push_back(metric);
  // A study's table has a column for each figure, and they keep their places: newer ones go last.
  const auto newer = std::find_if(figures.begin(), figures.end(), [](const Scalar& figure) {
    return figure.name == "share_turning";
  });
  figures.insert(newer,
                 {{"min_separation", "m", audit.verdict.min_separation, "Least separation"},
                  {"violations", "", double(audit.verdict.violations.size()), "Violations"}});
  return figures;
}

}  // namespace anchorsim
