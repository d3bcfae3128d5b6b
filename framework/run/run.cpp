#include "anchorsim/framework/run/run.hpp"

#include <algorithm>
#include <utility>

#include "anchorsim/framework/run/recording.hpp"
#include "anchorsim/framework/sim/simulation.hpp"
#include "anchorsim/framework/store/run_writer.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {

Time warmup_time(double seconds) {
  if (seconds < 0 || seconds > Time::max_seconds) {
    throw InputError(Message::option("warmup") + " must be from 0 to 1e9 seconds");
  }
  return Time::from_seconds(seconds);
}

RunResult run_scenario(const Scenario& scenario, Rules rules, const RunOptions& options) {
  const Threads threads = options.audit.threads;
  RunWriter writer = options.output.empty()
                         ? RunWriter(scenario, threads)
                         : RunWriter(scenario, options.output, options.force, threads);
  sim::Observers observers{
      std::bind_front(&RunWriter::add, &writer), std::bind_front(&RunWriter::cancel, &writer),
      std::bind_front(&RunWriter::add_charge, &writer), deliveries_to(options.progress)};
  const PlanningTimes planning =
      sim::Simulation(scenario, std::move(rules), std::move(observers)).finish();

  RunReader log = writer.finish();
  Audit checked = audit(log, options.audit);
  return {std::move(log), std::move(checked), planning};
}

Audit audit_scenario(const Scenario& scenario, Rules rules, const MetricsOptions& options,
                     std::size_t most_in_memory) {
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
  sim::Simulation(scenario, std::move(rules), std::move(observers)).finish();
  if (!writer) return recording.audit(scenario, options);
  recording.write_to(*writer);
  RunReader log = writer->finish();
  return audit(log, {.metrics = options, .threads = Threads::one});
}

std::vector<Scalar> figures_of(const Scenario& scenario, const Audit& audit) {
  std::vector<Scalar> figures{
      {"vehicles", "", double(scenario.fleet.count), "Vehicles"},
      {"demands", "", double(scenario.demands.size() + scenario.rejected.size()), "Demands"},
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
