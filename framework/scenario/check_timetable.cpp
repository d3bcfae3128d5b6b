#include "anchorsim/framework/scenario/check_timetable.hpp"

#include <algorithm>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/scenario/draft.hpp"
#include "anchorsim/framework/scenario/loader.hpp"

namespace anchorsim {

CheckedTimetable check_timetable(const std::filesystem::path& file, const TimetableCheck& check) {
  std::string bytes = read_bytes(file);
  CheckedTimetable checked;
  TrackRules rules{.speed = check.speed};
  VerifyOptions options = check.verify;
  rules.slack = std::max(rules.slack, check.verify.tolerance);
  if (!check.scenario.empty()) {
    const Scenario& scenario = checked.scenario.emplace(
        ScenarioLoader(check.scenario).draft({.settings = check.settings}).scenario);
    rules.buffer = scenario.fleet.buffer;
    rules.speed = check.speed.value_or(scenario.fleet.speed);
    rules.layout = &scenario.site.layout;
    rules.fleet = &scenario.fleet;
    options.disturbances = scenario.disturbances;
  } else if (!check.buffer) {
    fail_at(file.string(), 0, "a timetable needs --buffer or --scenario to be checked against");
  }
  checked.buffer = rules.buffer = check.buffer.value_or(rules.buffer);
  checked.file = read_timetable(std::move(bytes), file.string(),
                                {rules.layout, rules.speed.value_or(1), check.table});
  if (rules.fleet != nullptr && !check.speed) {
    // A table does not say when a vehicle is loaded.
    rules.speed = std::max(rules.fleet->speed, rules.fleet->speed_loaded.value_or(0));
  }
  follow_curves(checked.file.tracks, rules);
  checked.verdict = verify_tracks(checked.file.tracks, rules, options);
  return checked;
}

}  // namespace anchorsim
