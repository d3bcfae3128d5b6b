#include <fmt/format.h>

#include <utility>

#include "anchorsim/framework/report/premises.hpp"
#include "anchorsim/framework/scenario/disturbance_section.hpp"
#include "anchorsim/framework/scenario/planner_section.hpp"

namespace anchorsim::report {
namespace {

using SettingRows = std::vector<std::pair<std::string, std::string>>;

std::string size_of(const Footprint& footprint) {
  if (footprint.points.empty()) return fmt::format("radius {:g} m", footprint.radius);
  const auto [back, front] = std::ranges::minmax(footprint.points, {}, &Arc::Point::x);
  const auto [right, left] = std::ranges::minmax(footprint.points, {}, &Arc::Point::y);
  return fmt::format("{:g} by {:g} m", front.x - back.x, left.y - right.y);
}

/// Of a fleet with no classes, or of one class.
void add_vehicle_rows(const Fleet& fleet, SettingRows& rows) {
  const auto add = [&](const char* title, std::optional<double> value, std::string_view unit) {
    if (value) rows.emplace_back(title, fmt::format("{:g}{}", *value, unit));
  };
  add("Top speed", fleet.speed, " m/s");
  add("Top speed, loaded", fleet.speed_loaded, " m/s");
  if (fleet.has_motion_limits()) {
    add("Acceleration", fleet.acceleration, " m/s²");
    add("Deceleration", fleet.deceleration ? fleet.deceleration : fleet.acceleration, " m/s²");
    add("Turn speed", fleet.turn_speed, "°/s");
    add("Corner angle", fleet.corner_angle, "°");
    rows.emplace_back("Drives backwards", fleet.reverse ? "yes" : "no");
  } else {
    rows.emplace_back("Starts, stops and turns", "at once");
  }
  add("Top speed, backwards", fleet.speed_reverse, " m/s");
  add("Largest turn", fleet.max_turn, "°");
  if (fleet.footprint) {
    rows.emplace_back("Footprint", size_of(*fleet.footprint));
    if (fleet.footprint_loaded)
      rows.emplace_back("Footprint, loaded", size_of(*fleet.footprint_loaded));
    add("Clearance", fleet.footprint->clearance, " m");
  } else {
    add("Buffer", fleet.buffer, " m");
  }
  if (fleet.capacity > 1) add("Capacity", static_cast<double>(fleet.capacity), " loads");
  if (fleet.tour) add("Leaves on its tour every", fleet.tour->every.seconds(), " s");
  add("Loading", fleet.load_time.seconds(), " s");
  add("Unloading", fleet.unload_time.seconds(), " s");
  if (!fleet.battery) return;
  add("Battery", fleet.battery->capacity, " Wh");
  add("Draws, driving", fleet.battery->driving, " W");
  if (fleet.battery->per_metre > 0) add("Draws, for each metre", fleet.battery->per_metre, " Wh");
  if (fleet.battery->reserve > 0) add("Reserve", 100 * fleet.battery->reserve, "%");
  add("Draws, standing", fleet.battery->standing, " W");
  add("Charges at", fleet.battery->charging, " W");
  const std::optional<double> least = fleet.battery->spread_to;
  add(least ? "Charge at the first release, at most" : "Charge at the start",
      100 * fleet.battery->start, "%");
  if (least) add("Charge at the first release, at least", 100 * *least, "%");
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

SettingRows run_rows(const Scenario& scenario, double warmup) {
  const Fleet& fleet = scenario.fleet;
  const Site& site = scenario.site;
  SettingRows rows{{"Vehicles", std::to_string(fleet.count)}};
  if (fleet.classes.empty()) add_vehicle_rows(fleet, rows);
  rows.emplace_back("Nodes", std::to_string(site.layout.nodes.size()));
  rows.emplace_back("Stations", std::to_string(site.stations.size()));
  rows.emplace_back("Anchors", std::to_string(site.anchors.size()));
  rows.emplace_back("Assignment rule", scenario.planner.assignment.name);
  rows.emplace_back("Anchor rule", scenario.planner.anchor.name);
  rows.emplace_back("Ordering rule", scenario.planner.ordering.name);
  if (fleet.has_batteries()) rows.emplace_back("Charging rule", scenario.planner.charging.name);
  rows.emplace_back("Seed", std::to_string(scenario.seed));
  add_disturbance_rows(scenario, rows);
  if (warmup > 0) rows.emplace_back("Warm-up, left out", fmt::format("{:g} s", warmup));
  if (!scenario.origin.empty()) rows.emplace_back("Time 0", scenario.origin);
  return rows;
}

Json section_data(const std::string& title, const SettingRows& rows) {
  const auto row_data = [](const auto& row) { return Json::array({row.first, row.second}); };
  return {{"title", title}, {"rows", column(rows, row_data)}};
}

}  // namespace

Json settings_data(const Scenario& scenario, double warmup) {
  Json sections = Json::array();
  sections.push_back(section_data("", run_rows(scenario, warmup)));
  for (const Fleet& each : scenario.fleet.classes) {
    SettingRows rows;
    add_vehicle_rows(each, rows);
    sections.push_back(section_data("Class " + each.name, rows));
  }
  return sections;
}

}  // namespace anchorsim::report
