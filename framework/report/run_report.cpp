#include <algorithm>
#include <cmath>
#include <utility>

#include "anchorsim/framework/report/explanation_data.hpp"
#include "anchorsim/framework/report/floor.hpp"
#include "anchorsim/framework/report/plant_data.hpp"
#include "anchorsim/framework/report/premises.hpp"
#include "anchorsim/framework/report/report.hpp"

namespace anchorsim {
namespace report {
namespace {

/// The fleet with `buffer`, if one is given, in place of each class's own.
Fleet with_buffer(Fleet fleet, std::optional<double> buffer) {
  if (buffer) fleet.make_discs(*buffer);
  return fleet;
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
  Differences starts;
  for (const OccupationSpan& span : vehicle.timeline) starts.add(span.start.ticks());
  return {{"delivered", vehicle.delivered},
          {"distance", vehicle.distance_loaded + vehicle.distance_empty},
          {"start", starts.take()},
          {"occupation", column(vehicle.timeline, &OccupationSpan::occupation)}};
}

/// Only an empty battery is given 0, however little another holds.
Json charge_data(const ChargeCurve& curve) {
  constexpr double full = 10'000;
  Differences times;
  Differences charges;
  for (const ChargePoint& charge : curve) {
    times.add(std::llround(charge.time * Time::ticks_per_second));
    charges.add(charge.share > 0 ? std::max(1LL, std::llround(charge.share * full)) : 0);
  }
  return {{"time", times.take()}, {"charge", charges.take()}};
}

Json scalars_data(const std::vector<Scalar>& figures) {
  Json data = Json::object();
  for (const Scalar& figure : figures) data[std::string(figure.name)] = or_null(figure.value);
  return data;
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
  data["metrics"] = scalars_data(scalars(metrics));
  data["classMetrics"] = column(
      metrics.classes, [](const ClassMetrics& each) { return scalars_data(class_scalars(each)); });
  for (std::size_t i = 0; i < occupation_count; ++i) {
    data["occupations"].push_back(name_of(Occupation(i)));
  }
  return data;
}

}  // namespace
}  // namespace report

std::string run_report(RunReader& run, const Audit& audit, std::optional<double> buffer) {
  const Scenario& scenario = run.scenario();
  report::Motion motion(scenario.name, scenario.site, report::with_buffer(scenario.fleet, buffer),
                        audit.verdict, Time::ticks_per_second);
  for (std::size_t i = 0; i < scenario.fleet.count; ++i) {
    const auto vehicle = id_at<VehicleId>(i);
    const TimePath path = run.path(vehicle);
    Track track(path.size());
    std::transform(path.begin(), path.end(), track.begin(), track_point);
    motion.add(name_of(vehicle), scenario.fleet.class_of(vehicle), track);
  }
  report::Json data = motion.finish();
  data.update(report::metrics_data(audit.metrics));
  const std::vector<ChargeCurve> charges = run.charges();
  for (std::size_t i = 0; i < charges.size(); ++i) {
    if (!charges[i].empty()) data["vehicles"][i]["charge"] = report::charge_data(charges[i]);
  }
  data["reversingAngles"] = report::column(scenario.fleet.all_classes(), [](const Fleet& each) {
    return report::or_null(reversing_angle(each));
  });
  data["assumptions"] = report::assumptions_data(scenario);
  data["settings"] = report::settings_data(scenario, audit.metrics.warmup);
  data.update(report::explanation_data(scenario, audit.metrics));
  data.update(report::plant_data(scenario, audit.metrics));
  data["rejected"] = report::column(scenario.rejected, report::rejection_data);
  return report::page("run", scenario.name, scenario.warnings, std::move(data));
}

}  // namespace anchorsim
