#include "anchorsim/framework/api/verify.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "anchorsim/framework/api/inputs.hpp"
#include "anchorsim/framework/api/json.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/report/report.hpp"
#include "anchorsim/planner/poses/pose_graph.hpp"

namespace anchorsim::api {
namespace {

/// What a scenario's vehicles are held to, in words.
std::string checks_of(const Scenario& scenario, bool cabins_travel = true) {
  std::string checks = "separation, lanes, directions, speeds, zones";
  const std::span<const Fleet> classes = scenario.fleet.all_classes();
  const auto has_rates = [](const Fleet& each) { return each.acceleration || each.deceleration; };
  if (std::ranges::any_of(classes, has_rates)) checks += ", acceleration";
  if (std::ranges::any_of(classes, &Fleet::has_motion_limits)) checks += ", turns";
  if (scenario.fleet.has_footprints())
    checks += scenario.site.layout.walls.empty() ? ", outlines" : ", outlines, walls";
  if (needs_poses(scenario.site.layout, classes)) checks += ", headings";
  if (!scenario.fleet.classes.empty()) checks += ", classes";
  if (cabins_travel && scenario.site.layout.levels.size() > 1) checks += ", lifts";
  if (std::ranges::any_of(scenario.site.layout.nodes, &Node::no_wait)) checks += ", waits";
  if (!scenario.disturbances.closures.empty()) checks += ", closures";
  return checks;
}

std::vector<std::string> zone_names(const Scenario& scenario) {
  std::vector<std::string> names;
  names.reserve(scenario.site.layout.zones.size());
  for (const Zone& zone : scenario.site.layout.zones) names.push_back(zone.name);
  return names;
}

void check_limits(const VerifyRequest& request) {
  for (const auto& [key, value] :
       {std::pair("buffer", request.buffer), std::pair("speed", request.speed),
        std::pair("near_miss", request.near_miss)}) {
    if (value && (!std::isfinite(*value) || *value <= 0)) {
      throw InputError(Message::option(key) + " must be above 0");
    }
  }
  if (request.tolerance && (!std::isfinite(*request.tolerance) || *request.tolerance < 0)) {
    throw InputError(Message::option("tolerance") + " must not be negative");
  }
  if (!request.replications) return;
  constexpr std::size_t most = 10'000;
  if (*request.replications < 1 || *request.replications > most) {
    throw InputError(fmt::format("{} must be from 1 to {}", Message::option("replications"), most));
  }
  if (request.scenario.empty()) {
    throw InputError(Message::option("replications") + " needs a timetable and " +
                     Message::option("scenario") + ", whose disturbances it is driven with");
  }
}

/// The buffer may be known only once the files have been read.
void check_against_buffer(const VerifyRequest& request, double buffer) {
  if (request.near_miss && *request.near_miss <= buffer) {
    throw InputError(
        fmt::format("{} must be above the buffer of {} m", Message::option("near_miss"), buffer));
  }
  if (request.tolerance && *request.tolerance >= buffer) {
    throw InputError(
        fmt::format("{} must be below the buffer of {} m", Message::option("tolerance"), buffer));
  }
}

VerifyOptions verify_options(const VerifyRequest& request) {
  VerifyOptions options;
  options.near_miss = request.near_miss.value_or(0);
  options.tolerance = request.tolerance.value_or(options.tolerance);
  options.slack = request.slack;
  return options;
}

void verify_stored_run(const VerifyRequest& request, VerifyResult& result, Observer& observer) {
  RunReader& run = result.run.emplace(request.file);
  if (!request.scenario.empty() || !request.settings.empty() || request.speed) {
    fail_at(
        request.file.string(), 0,
        fmt::format("holds its own scenario; leave out {}, {} and {}", Message::option("scenario"),
                    Message::option("set"), Message::option("speed")));
  }
  const Scenario& scenario = run.scenario();
  result.file = {.levels = scenario.site.layout.levels,
                 .origin = scenario.origin,
                 .checks = checks_of(scenario, run.cabins_travel()) + ", demands" +
                           (scenario.fleet.has_batteries() ? ", batteries" : ""),
                 .zones = zone_names(scenario)};
  for (std::size_t i = 0; i < scenario.fleet.count; ++i) {
    const auto vehicle = id_at<VehicleId>(i);
    result.file.vehicles.push_back(name_of(vehicle));
    result.file.buffers.push_back(request.buffer.value_or(scenario.fleet.of(vehicle).buffer));
  }
  result.file.has_footprints = !request.buffer && scenario.fleet.has_footprints();
  check_against_buffer(request, std::ranges::min(result.file.buffers));
  result.audit = audit(run, {.metrics = {.timelines = result.report.wanted()},
                             .verify = verify_options(request),
                             .buffer = request.buffer});
  observer.warn_of_each(warnings_of(result.audit.metrics));
}

void verify_timetable(const VerifyRequest& request, VerifyResult& result, Observer& observer) {
  result.timetable = check_timetable(request.file, {.scenario = request.scenario,
                                                    .settings = request.settings,
                                                    .buffer = request.buffer,
                                                    .speed = request.speed,
                                                    .verify = verify_options(request),
                                                    .table = request.table});
  const CheckedTimetable& checked = result.timetable;
  result.file = {.vehicles = checked.file.tracks.vehicles,
                 .levels = checked.file.tracks.levels,
                 .origin = checked.file.origin,
                 .buffers = checked.buffers,
                 .has_footprints = checked.scenario && checked.scenario->fleet.has_footprints(),
                 .checks = request.speed ? "separation, speed" : "separation"};
  if (checked.scenario) {
    result.file.checks = checks_of(*checked.scenario);
    result.file.zones = zone_names(*checked.scenario);
    observer.warn_of_each(checked.scenario->warnings);
  }
  observer.warn_of_each(checked.file.notes);
  check_against_buffer(request, std::ranges::min(checked.buffers));
  if (checked.scenario &&
      (request.replications || checked.scenario->disturbances.can_make_late())) {
    result.driven = drive_timetable(checked, request.replications, observer);
  }
}

Json incidents_json(const std::vector<Violation>& incidents, const CheckedFile& file) {
  const auto vehicle_name = [&](VehicleId vehicle) { return file.vehicles[index_of(vehicle)]; };
  return json_array(incidents, [&](const Violation& incident) -> Json {
    return {{"kind", name_of(incident.kind)},
            {"time", incident.time},
            {"vehicles", json_array(incident.vehicles, vehicle_name)},
            {"start", incident.start},
            {"end", incident.end},
            {"distance", or_null(incident.distance)},
            {"x", incident.x},
            {"y", incident.y},
            {"level", file.levels.at(index_of(incident.level))},
            {"rows", incident.rows},
            {"message", incident.message}};
  });
}

Json meeting_json(const Slack& slack, const CheckedFile& file) {
  return {{"vehicle", file.vehicles.at(index_of(slack.vehicle))},
          {"meets", file.vehicles.at(index_of(slack.meets))},
          {"time", slack.time},
          {"x", slack.x},
          {"y", slack.y},
          {"level", file.levels.at(index_of(slack.level))},
          {"zone", slack.zone ? Json(file.zones.at(*slack.zone)) : Json()},
          {"message", slack.message}};
}

Json lateness_json(const Lateness& lateness, const CheckedFile& file) {
  Json vehicles = Json::array();
  for (std::size_t i = 0; i < lateness.vehicles.size(); ++i) {
    const LateBy& late = lateness.vehicles[i];
    vehicles.push_back({{"vehicle", file.vehicles[i]}, {"mean", late.mean}, {"worst", late.worst}});
  }
  return {{"replications", lateness.replications},
          {"planned_end", lateness.planned_end},
          {"mean", lateness.end.mean},
          {"worst", lateness.end.worst},
          {"vehicle", file.vehicles.at(index_of(lateness.last))},
          {"vehicles", std::move(vehicles)}};
}

Json jam_json(const verifier::Jam& jam, const std::string& message, const CheckedFile& file) {
  const auto vehicle_name = [&](VehicleId vehicle) { return file.vehicles[index_of(vehicle)]; };
  return {{"vehicles", json_array(jam.vehicles, vehicle_name)},
          {"time", jam.time},
          {"x", jam.x},
          {"y", jam.y},
          {"level", file.levels.at(index_of(jam.level))},
          {"message", message}};
}

}  // namespace

VerifyResult verify(const VerifyRequest& request, Observer& observer) {
  check_limits(request);
  VerifyResult result;
  result.request = request;
  result.report = {request.report, request.force, {request.file, request.scenario}};
  require_no_input(request.scenario, request.settings, request.report);
  if (is_meant_as_database(request.file)) {
    verify_stored_run(request, result, observer);
  } else {
    verify_timetable(request, result, observer);
  }
  return result;
}

std::string to_json(const VerifyResult& result) {
  const Verdict& verdict = result.verdict();
  const CheckedFile& file = result.file;
  Json document{{"ok", result.ok()},
                {"min_separation", or_null(verdict.min_separation)},
                {"min_margin", or_null(verdict.min_margin)},
                {"buffer", std::ranges::max(file.buffers)},
                {"vehicles", file.vehicles.size()},
                {"waypoints", verdict.waypoints},
                {"origin", file.origin.empty() ? Json() : Json(file.origin)},
                {"truncated", verdict.truncated},
                {"violations", incidents_json(verdict.violations, file)},
                {"near_misses", incidents_json(verdict.near_misses, file)}};
  if (result.request.slack) {
    document["slack"] = verdict.slack ? Json(verdict.slack->seconds) : Json();
    document["slack_meeting"] = verdict.slack ? meeting_json(*verdict.slack, file) : Json();
  }
  if (const auto& driven = result.driven) {
    document["lateness"] = driven->lateness ? lateness_json(*driven->lateness, file) : Json();
    document["jam"] = driven->jam ? jam_json(*driven->jam, driven->jam_message, file) : Json();
  }
  return json_text(document);
}

void write_report(VerifyResult& result, Observer& observer) {
  if (!result.report.wanted()) return;
  result.report.write(result.run ? run_report(*result.run, result.audit, result.request.buffer)
                                 : timetable_report(result.request.file.string(), result.timetable),
                      observer);
}

}  // namespace anchorsim::api
