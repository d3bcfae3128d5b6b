#include "cli/verdict_output.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/models/spelling.hpp"
#include "cli/console.hpp"
#include "cli/json.hpp"

namespace anchorsim::cli {
namespace {

void print_incidents(const std::vector<Violation>& incidents, std::string_view label = {}) {
  constexpr std::size_t most = 100;
  for (std::size_t i = 0; i < std::min(most, incidents.size()); ++i) {
    fmt::print("{}: {}\n", label.empty() ? name_of(incidents[i].kind) : label,
               one_line(incidents[i].message));
  }
  if (incidents.size() > most) {
    fmt::print("... and {} more, which --json lists\n", incidents.size() - most);
  }
  if (!incidents.empty()) fmt::print("\n");
}

Json incidents_json(const std::vector<Violation>& incidents, const CheckedFile& file) {
  Json list = Json::array();
  for (const Violation& incident : incidents) {
    Json vehicles = Json::array();
    for (const VehicleId vehicle : incident.vehicles)
      vehicles.push(file.vehicles[index_of(vehicle)]);
    list.push(Json::object({{"kind", name_of(incident.kind)},
                            {"time", incident.time},
                            {"vehicles", vehicles},
                            {"start", incident.start},
                            {"end", incident.end},
                            {"distance", incident.distance},
                            {"x", incident.x},
                            {"y", incident.y},
                            {"level", file.levels.at(index_of(incident.level))},
                            {"rows", incident.rows},
                            {"message", incident.message}}));
  }
  return list;
}

Json meeting_json(const Slack& slack, const CheckedFile& file) {
  return Json::object({{"vehicle", file.vehicles.at(index_of(slack.vehicle))},
                       {"meets", file.vehicles.at(index_of(slack.meets))},
                       {"time", slack.time},
                       {"x", slack.x},
                       {"y", slack.y},
                       {"level", file.levels.at(index_of(slack.level))},
                       {"zone", slack.zone ? Json(file.zones.at(*slack.zone)) : Json()},
                       {"message", slack.message}});
}

}  // namespace

std::string buffers_text(const Verdict& verdict, const std::vector<double>& buffers) {
  const auto [least, most] = std::ranges::minmax(buffers);
  if (least == most) return fmt::format("buffer {} m", most);
  std::string text = fmt::format("buffers {} to {} m", least, most);
  if (verdict.min_margin)
    text += fmt::format("; the tightest pair has {:.7g} m to spare", *verdict.min_margin);
  return text;
}

void print_verdict(const Verdict& verdict, const CheckedFile& file, std::optional<double> near_miss,
                   bool slack) {
  print_incidents(verdict.violations);
  print_incidents(verdict.near_misses, "near miss");

  const std::size_t count = verdict.violations.size();
  const std::string least = verdict.min_separation
                                ? fmt::format("{:.7g} m", *verdict.min_separation)
                                : "none: no two vehicles share a level";
  std::vector<std::vector<std::string>> rows{
      {"Verdict", verdict.ok() ? "no violation" : count_of(count, "violation")},
      {"Least separation", fmt::format("{} ({})", least, buffers_text(verdict, file.buffers))}};
  if (near_miss) {
    rows.push_back(
        {"Near misses", fmt::format("{} within {} m", verdict.near_misses.size(), *near_miss)});
  }
  if (slack && verdict.slack) {
    rows.push_back({"Slack", fmt::format("{:.7g} s: {}", verdict.slack->seconds,
                                         one_line(verdict.slack->message))});
  } else if (slack) {
    rows.push_back({"Slack", "unlimited: no delay brings two vehicles together"});
  }
  if (verdict.truncated) rows.push_back({"Not listed", "there are more incidents than these"});
  if (!file.origin.empty()) rows.push_back({"Time 0", file.origin});
  rows.push_back({"Vehicles", std::to_string(file.vehicles.size())});
  rows.push_back({"Waypoints", std::to_string(verdict.waypoints)});
  rows.push_back({"Checked", file.checks});
  print_table(rows);
}

void print_verdict_json(const Verdict& verdict, const CheckedFile& file, bool slack) {
  Json document = Json::object({{"ok", verdict.ok()},
                                {"min_separation", verdict.min_separation},
                                {"min_margin", verdict.min_margin},
                                {"buffer", std::ranges::max(file.buffers)},
                                {"vehicles", file.vehicles.size()},
                                {"waypoints", verdict.waypoints},
                                {"origin", file.origin.empty() ? Json() : Json(file.origin)},
                                {"truncated", verdict.truncated},
                                {"violations", incidents_json(verdict.violations, file)},
                                {"near_misses", incidents_json(verdict.near_misses, file)}});
  if (slack) {
    document.add("slack", verdict.slack ? Json(verdict.slack->seconds) : Json());
    document.add("slack_meeting", verdict.slack ? meeting_json(*verdict.slack, file) : Json());
  }
  print_json(document);
}

}  // namespace anchorsim::cli
