#include "anchorsim/framework/scenario/check_timetable.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/scenario/disturbance_section.hpp"
#include "anchorsim/framework/scenario/draft.hpp"
#include "anchorsim/framework/scenario/loader.hpp"
#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

/// A table does not say when a vehicle is loaded.
double top_speed_of(const Fleet& fleet) {
  return std::max(fleet.speed, fleet.speed_loaded.value_or(0));
}

/// The class of the scenario's vehicle "v7", or that which a name such as "fork-2" begins with.
const Fleet* class_by_name(const Fleet& fleet, std::string_view written) {
  const std::string name = folded_name(written);
  const char* end = name.data() + name.size();
  std::size_t number = 0;
  if (name.starts_with('v') && std::from_chars(name.data() + 1, end, number).ptr == end &&
      number >= 1 && number <= fleet.count) {
    return &fleet.of(id_at<VehicleId>(number - 1));
  }
  const Fleet* longest = nullptr;
  for (const Fleet& each : fleet.classes) {
    const std::string start = folded_name(each.name);
    if (!name.starts_with(start) ||
        name.find_first_not_of("0123456789 _-./#", start.size()) != name.npos)
      continue;
    if (longest == nullptr || each.name.size() > longest->name.size()) longest = &each;
  }
  return longest;
}

const Fleet& class_in_table(const Fleet& fleet, const std::string& name, const std::string& file) {
  if (const Fleet* named = class_by_name(fleet, name)) return *named;
  const Fleet& first = fleet.of(VehicleId{});
  if (first.count == fleet.count) return first;
  fail_at(
      file, 0,
      fmt::format("the class of vehicle {} is not known; name it as the scenario does, from v1 to "
                  "v{}, or by its class and a number, as {}",
                  in_quotes(name), fleet.count, in_quotes(first.name + "-1")));
}

}  // namespace

CheckedTimetable check_timetable(const std::filesystem::path& file, const TimetableCheck& check) {
  if (check.scenario.empty() && !check.settings.empty()) {
    throw InputError(Message::option("set") + " changes a scenario; add " +
                     Message::option("scenario"));
  }
  if (check.buffer && !(std::isfinite(*check.buffer) && *check.buffer > 0)) {
    throw InputError(Message::option("buffer") + " must be above 0");
  }
  std::string bytes = read_bytes(file);
  CheckedTimetable checked;
  TrackRules rules{.speed = check.speed};
  VerifyOptions options = check.verify;
  rules.slack = std::max(rules.slack, check.verify.tolerance);
  checked.tolerance = check.verify.tolerance;
  checked.slack = rules.slack;
  std::optional<ScenarioLoader> loader;
  std::vector<std::string> remarks;
  if (!check.scenario.empty()) {
    // Events name the timetable's vehicles and times, so they are read after it.
    Variation undisturbed{check.settings};
    undisturbed.settings.emplace_back("disturbances=null");
    Scenario& scenario =
        checked.scenario.emplace(loader.emplace(check.scenario).draft(undisturbed).scenario);
    if (check.buffer && scenario.fleet.has_footprints())
      remarks.emplace_back("the buffer replaces the footprints, so walls are not checked");
    if (check.buffer) scenario.fleet.make_discs(*check.buffer);
    if (std::ranges::any_of(scenario.fleet.all_classes(),
                            [](const Fleet& each) { return each.footprint_loaded.has_value(); }))
      remarks.emplace_back("a table does not say who has a load, so the empty footprints are used");
    rules.buffer = scenario.fleet.buffer;
    rules.speed = check.speed.value_or(scenario.fleet.speed);
    rules.layout = &scenario.site.layout;
    rules.fleet = &scenario.fleet;
  } else if (!check.buffer) {
    fail_at(file.string(), 0,
            fmt::format("a timetable needs {} or {} to be checked against",
                        Message::option("buffer"), Message::option("scenario")));
  }
  checked.buffer = rules.buffer = check.buffer.value_or(rules.buffer);
  checked.file =
      read_timetable(bytes, file.string(), {rules.layout, rules.speed.value_or(1), check.table});
  if (loader && checked.scenario) {
    Scenario& scenario = *checked.scenario;
    if (!checked.file.origin.empty()) {
      scenario.origin = checked.file.origin;
      scenario.demands.clear();
    }
    read_disturbances(loader->document(check.settings), NodeNames(scenario.site.layout),
                      {.in_table = checked.file.tracks.vehicles}, scenario);
    options.disturbances = scenario.disturbances;
  }
  if (rules.fleet != nullptr) rules.speed = check.speed.value_or(top_speed_of(*rules.fleet));
  if (rules.fleet != nullptr && !rules.fleet->classes.empty()) {
    const std::vector<std::string>& names = checked.file.tracks.vehicles;
    // A solver numbers its agents from 0.
    const bool are_agents = names.front() == "0";
    for (const std::string& name : names) {
      const bool is_agent = are_agents && name == std::to_string(rules.mixed.size());
      const std::string known = is_agent ? name_of(id_at<VehicleId>(rules.mixed.size())) : name;
      const Fleet& own = class_in_table(*rules.fleet, known, file.string());
      checked.classes.push_back(id_at<ClassId>(&own - rules.fleet->classes.data()));
      rules.mixed.push_back({own.buffer, check.speed.value_or(top_speed_of(own)), &own});
    }
    checked.buffer = rules.buffer = std::ranges::max(rules.mixed, {}, &VehicleRules::buffer).buffer;
  }
  for (std::size_t i = 0; i < checked.file.tracks.vehicles.size(); ++i) {
    checked.buffers.push_back(rules.of(id_at<VehicleId>(i)).buffer);
  }
  for (const std::string& remark : remarks)
    checked.file.notes.push_back(file.string() + ": " + remark);
  follow_curves(checked.file.tracks, rules);
  if (infer_headings(checked.file.tracks, rules)) {
    checked.file.notes.push_back(
        file.string() +
        R"(: where "heading" is not given, vehicles are taken to face along their drives, and to turn at once as they set off)");
  }
  checked.verdict = verify_tracks(checked.file.tracks, rules, options);
  return checked;
}

TrackRules rules_for_driving(const CheckedTimetable& checked) {
  TrackRules rules{.buffer = checked.buffer, .slack = checked.slack};
  if (!checked.scenario) return rules;
  const Fleet& fleet = checked.scenario->fleet;
  rules.layout = &checked.scenario->site.layout;
  rules.fleet = &fleet;
  for (std::size_t i = 0; i < checked.buffers.size(); ++i) {
    const Fleet& own = checked.classes.empty() ? fleet : fleet[checked.classes[i]];
    rules.mixed.push_back({checked.buffers[i], top_speed_of(own), &own});
  }
  return rules;
}

}  // namespace anchorsim
