#include "anchorsim/framework/run/run.hpp"

#include <algorithm>
#include <utility>

#include "anchorsim/framework/store/run_writer.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {

Time warmup_time(double seconds) {
  if (seconds < 0 || seconds > Time::max_seconds) {
    throw InputError("the warm-up must be from 0 to 1e9 seconds");
  }
  return Time::from_seconds(seconds);
}

RunResult run_scenario(const Scenario& scenario, Rules rules, const RunOptions& options) {
  RunWriter writer = options.output.empty() ? RunWriter(scenario)
                                            : RunWriter(scenario, options.output, options.force);
  std::size_t delivered = 0;
  std::size_t wanted = scenario.demands.size();
  const auto log_report = [&](VehicleId vehicle, std::span<const Waypoint> reached) {
    writer.add(vehicle, reached);
    if (!options.progress) return;
    delivered += std::count_if(reached.begin(), reached.end(), [](const Waypoint& waypoint) {
      return waypoint.event == Event::delivered;
    });
    options.progress("delivered", delivered, wanted);
  };
  const auto log_cancellation = [&](DemandId demand) {
    writer.cancel(demand);
    --wanted;
  };
  const auto log_charge = [&](VehicleId vehicle, ChargePoint charge) {
    writer.add_charge(vehicle, charge);
  };
  const PlanningTimes planning =
      simulate(scenario, std::move(rules), log_report, log_cancellation, log_charge);

  RunReader log = writer.finish();
  Audit checked = audit(log, options.audit);
  return {std::move(log), std::move(checked), planning};
}

Audit audit_scenario(const Scenario& scenario, Rules rules, const MetricsOptions& options,
                     std::size_t most_in_memory) {
  Timetable timetable(scenario.fleet.count);
  std::size_t waypoints = 0;
  std::optional<RunWriter> writer;
  const auto keep_report = [&](VehicleId vehicle, std::span<const Waypoint> reached) {
    waypoints += reached.size();
    if (waypoints > most_in_memory && !writer) {
      writer.emplace(scenario);
      for (std::size_t i = 0; i < timetable.size(); ++i) {
        writer->add(id_at<VehicleId>(i), std::exchange(timetable[i], {}));
      }
    }
    if (writer) return writer->add(vehicle, reached);
    TimePath& path = timetable[index_of(vehicle)];
    path.insert(path.end(), reached.begin(), reached.end());
  };
  std::vector<DemandId> cancelled;
  std::vector<ChargeCurve> charges(scenario.fleet.has_batteries() ? scenario.fleet.count : 0);
  simulate(
      scenario, std::move(rules), keep_report,
      [&](DemandId demand) { cancelled.push_back(demand); },
      [&](VehicleId vehicle, ChargePoint charge) { charges[index_of(vehicle)].push_back(charge); });
  if (writer) {
    for (const DemandId demand : cancelled) writer->cancel(demand);
    for (std::size_t i = 0; i < charges.size(); ++i) {
      for (const ChargePoint charge : std::exchange(charges[i], {}))
        writer->add_charge(id_at<VehicleId>(i), charge);
    }
    RunReader log = writer->finish();
    return audit(log, {options});
  }
  const AuditOptions whole = with_records({options}, scenario.disturbances, cancelled, charges);
  return {verify(scenario.site, scenario.fleet, scenario.demands, timetable, whole.verify),
          measure(scenario.site, scenario.fleet, scenario.demands, timetable, whole.metrics)};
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
