#include "anchorsim/framework/api/run.hpp"

#include <cmath>
#include <cstdint>
#include <utility>

#include "anchorsim/framework/api/json.hpp"
#include "anchorsim/framework/api/loaded_run.hpp"
#include "anchorsim/framework/report/report.hpp"
#include "anchorsim/framework/run/run.hpp"

namespace anchorsim::api {
namespace {

constexpr std::size_t most_demands_in_memory = 2000;

Json figure_json(const Scalar& figure) {
  if (figure.name == "overloaded") return figure.value != 0;
  const double value = figure.value.value_or(NAN);
  const bool is_count = figure.unit.empty() && value == std::floor(value);
  return is_count ? Json(static_cast<std::int64_t>(value)) : Json(value);
}

Json figures_json(const std::vector<Scalar>& figures) {
  // Python pays for this in each of many tiny runs, and an object that grows copies all its keys.
  constexpr std::size_t other_keys_of_run = 6;
  Json::object_t members;
  members.reserve(figures.size() + other_keys_of_run);
  for (const Scalar& figure : figures) members.emplace_back(figure.name, figure_json(figure));
  return members;
}

Json machines_json(const Metrics& metrics, const Plant& plant) {
  Json machines = Json::object();
  for (std::size_t i = 0; i < metrics.machines.size(); ++i)
    machines[plant.machines[i].name] = figures_json(machine_scalars(metrics.machines[i]));
  return machines;
}

}  // namespace

RunResult run(const RunRequest& request, Observer& observer) {
  LoadedRun loaded(request, LoadedRun::Demands::required);
  // Warnings wait until the run is under way, so that a refusal stands alone.
  bool warned = false;
  const Progress progress = [&](std::string_view stage, std::size_t done, std::size_t total) {
    if (!std::exchange(warned, true)) observer.warn_of_each(loaded.scenario.warnings);
    observer.progress(stage, done, total);
  };

  const bool temporary = request.output.empty() && request.temporary_output;
  if (temporary && !loaded.report.wanted() &&
      loaded.scenario.demands.size() <= most_demands_in_memory) {
    return loaded.conclude(
        run_in_memory(loaded.scenario, std::move(loaded.rules), loaded.metrics, progress), {},
        observer);
  }
  auto logged = run_scenario(loaded.scenario, std::move(loaded.rules),
                             {.output = temporary ? request.temporary_output() : request.output,
                              .force = request.force,
                              .audit = {loaded.metrics},
                              .progress = progress});
  Scenario as_run = loaded.scenario.is_completed_by_run() ? logged.log.scenario() : Scenario();
  if (!loaded.scenario.is_completed_by_run()) as_run = std::move(loaded.scenario);
  return loaded.conclude({.scenario = std::move(as_run),
                          .audit = std::move(logged.audit),
                          .planning = logged.planning},
                         std::move(logged.log), observer);
}

std::string to_json(const RunResult& result) {
  const Metrics& metrics = result.audit.metrics;
  const PlanningTimes& planning = result.planning;
  Json document = figures_json(figures_of(result.scenario, result.audit));
  Json& classes = document["classes"] = Json::object();
  for (const ClassMetrics& each : metrics.classes) {
    classes[each.name] = figures_json(class_scalars(each));
  }
  document["stations"] = stations_json(metrics.explanation, result.scenario.site.layout);
  document["machines"] = machines_json(metrics, result.scenario.plant);
  document["decisions"] = planning.decisions;
  Json& warnings = document["warnings"] = messages_json(result.scenario.warnings);
  for (const std::string& warning : warnings_of(metrics)) warnings.push_back(warning);
  Json& wall = document["wall"];
  wall["total"] = result.seconds;
  wall["planning"] = planning.total;
  wall["decision_median"] = planning.decision_median;
  wall["decision_p99"] = planning.decision_p99;
  wall["decision_max"] = planning.decision_max;
  return json_text(document);
}

void write_report(RunResult& result, Observer& observer) {
  if (!result.report.wanted() || !result.database) return;
  result.report.write(run_report(*result.database, result.audit), observer);
}

}  // namespace anchorsim::api
