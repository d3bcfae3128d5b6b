#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "anchorsim/framework/report/floor.hpp"
#include "anchorsim/framework/report/report.hpp"
#include "anchorsim/framework/scenario/disturbance_section.hpp"
#include "anchorsim/framework/scenario/planner_section.hpp"

namespace anchorsim {
namespace report {
namespace {

Json seconds_or_null(const std::optional<Time>& time) {
  return time ? Json(time->seconds()) : Json();
}

Json demands_data(const Scenario& scenario, const Metrics& metrics) {
  Json demands = Json::array();
  for (std::size_t i = 0; i < scenario.demands.size(); ++i) {
    const Demand& demand = scenario.demands[i];
    const DemandOutcome& outcome = metrics.demands[i];
    demands.push_back({{"id", demand.id},
                       {"release", demand.release.seconds()},
                       {"pickup", demand.pickup},
                       {"dropoff", demand.dropoff},
                       {"vehicle", or_null(outcome.vehicle)},
                       {"pickedUp", seconds_or_null(outcome.picked_up)},
                       {"delivered", seconds_or_null(outcome.delivered)}});
  }
  return demands;
}

Json rejection_data(const Rejection& rejection) {
  return {{"id", rejection.demand.id}, {"reason", rejection.reason}};
}

Json hindrance_data(const Hindrance& hindrance) {
  Json data{{"start", hindrance.start.seconds()},
            {"end", hindrance.end.seconds()},
            {"timeLost", hindrance.time_lost}};
  if (hindrance.vehicle) {
    data["vehicle"] = *hindrance.vehicle;
  } else {
    data["ends"] = Json::array({hindrance.from, hindrance.to});
  }
  return data;
}

Json vehicle_data(const VehicleMetrics& vehicle) {
  Time before;
  const auto step = [&](const OccupationSpan& span) {
    return (span.start - std::exchange(before, span.start)).ticks();
  };
  return {{"delivered", vehicle.delivered},
          {"distance", vehicle.distance_loaded + vehicle.distance_empty},
          {"start", column(vehicle.timeline, step)},
          {"occupation", column(vehicle.timeline, &OccupationSpan::occupation)}};
}

Json metrics_data(const Metrics& metrics) {
  Json data{{"overloaded", metrics.overloaded},
            {"warmup", metrics.warmup},
            {"sharesFrom", metrics.shares_from},
            {"shares", metrics.share},
            {"vehicles", column(metrics.vehicles, vehicle_data)},
            {"hindrances", column(metrics.hindrances, hindrance_data)},
            {"arcPasses", column(metrics.arcs, &PlaceMetrics::passes)},
            {"arcWaiting", column(metrics.arcs, &PlaceMetrics::waiting_part_way)},
            {"nodeWaiting", column(metrics.nodes, &PlaceMetrics::waiting)},
            {"series",
             {{"step", metrics.series.step},
              {"backlog", metrics.series.backlog},
              {"throughput", metrics.series.throughput}}}};
  for (const Scalar& scalar : scalars(metrics)) {
    data["metrics"][std::string(scalar.name)] = or_null(scalar.value);
  }
  for (std::size_t i = 0; i < occupation_count; ++i) {
    data["occupations"].push_back(name_of(Occupation(i)));
  }
  return data;
}

using SettingRows = std::vector<std::pair<std::string, std::string>>;

void add_motion_rows(const Fleet& fleet, SettingRows& rows) {
  const auto add = [&](const char* title, std::optional<double> value, std::string_view unit) {
    if (value) rows.emplace_back(title, fmt::format("{:g}{}", *value, unit));
  };
  add("Top speed", fleet.speed, " m/s");
  add("Top speed, loaded", fleet.speed_loaded, " m/s");
  if (!fleet.has_motion_limits()) {
    rows.emplace_back("Starts, stops and turns", "at once");
    return;
  }
  add("Acceleration", fleet.acceleration, " m/s²");
  add("Deceleration", fleet.deceleration ? fleet.deceleration : fleet.acceleration, " m/s²");
  add("Turn speed", fleet.turn_speed, "°/s");
  add("Corner angle", fleet.corner_angle, "°");
  rows.emplace_back("Drives backwards", fleet.reverse ? "yes" : "no");
}

void add_disturbance_rows(const Scenario& scenario, SettingRows& rows) {
  const Disturbances& disturbances = scenario.disturbances;
  rows.emplace_back("Execution", name_of(execution_of(scenario)));
  for (const Disturbances::RandomStops& kind : disturbances.random_stops) {
    rows.emplace_back(fmt::format("Stops of about {:g} s", kind.mean),
                      fmt::format("{:g} per hour driven", kind.per_hour));
  }
  if (disturbances.handling > 0) {
    rows.emplace_back("Handling varies by", fmt::format("{:g}%", 100 * disturbances.handling));
  }
}

Json settings_data(const Scenario& scenario, const Metrics& metrics) {
  const Fleet& fleet = scenario.fleet;
  const Site& site = scenario.site;
  SettingRows rows{{"Vehicles", std::to_string(fleet.count)}};
  add_motion_rows(fleet, rows);
  const SettingRows others{{"Buffer", fmt::format("{:g} m", fleet.buffer)},
                           {"Loading", fmt::format("{:g} s", fleet.load_time.seconds())},
                           {"Unloading", fmt::format("{:g} s", fleet.unload_time.seconds())},
                           {"Nodes", std::to_string(site.layout.nodes.size())},
                           {"Stations", std::to_string(site.stations.size())},
                           {"Anchors", std::to_string(site.anchors.size())},
                           {"Assignment rule", scenario.planner.assignment.name},
                           {"Anchor rule", scenario.planner.anchor.name},
                           {"Ordering rule", scenario.planner.ordering.name},
                           {"Seed", std::to_string(scenario.seed)}};
  rows.insert(rows.end(), others.begin(), others.end());
  add_disturbance_rows(scenario, rows);
  if (metrics.warmup > 0)
    rows.emplace_back("Warm-up, left out", fmt::format("{:g} s", metrics.warmup));
  if (!scenario.origin.empty()) rows.emplace_back("Time 0", scenario.origin);
  return column(rows, [](const auto& row) { return Json::array({row.first, row.second}); });
}

}  // namespace
}  // namespace report

std::string run_report(RunReader& run, const Audit& audit, std::optional<double> buffer) {
  const Scenario& scenario = run.scenario();
  report::Motion motion(scenario.name, scenario.site, buffer.value_or(scenario.fleet.buffer),
                        audit.verdict, Time::ticks_per_second);
  for (std::size_t i = 0; i < scenario.fleet.count; ++i) {
    const TimePath path = run.path(id_at<VehicleId>(i));
    Track track(path.size());
    std::transform(path.begin(), path.end(), track.begin(), track_point);
    motion.add(name_of(id_at<VehicleId>(i)), track);
  }
  report::Json data = motion.finish();
  data.update(report::metrics_data(audit.metrics));
  data["reversingAngle"] = report::or_null(reversing_angle(scenario.fleet));
  data["settings"] = report::settings_data(scenario, audit.metrics);
  data["demands"] = report::demands_data(scenario, audit.metrics);
  data["rejected"] = report::column(scenario.rejected, report::rejection_data);
  return report::page("run", scenario.name, scenario.warnings, std::move(data));
}

}  // namespace anchorsim
