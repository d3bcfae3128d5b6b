#include "anchorsim/framework/api/loaded_run.hpp"

#include <algorithm>
#include <utility>

#include "anchorsim/framework/files/output_file.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/run/run.hpp"

namespace anchorsim::api {
namespace {

/// Keeps the seed apart from the other overrides, so that a new seed does not mean a new site.
Variation with_seed_apart(const std::vector<std::string>& settings) {
  constexpr std::string_view key = "seed=";
  Variation variation{settings};
  const auto sets_seed = [&](const std::string& setting) { return setting.starts_with(key); };
  if (std::ranges::count_if(settings, sets_seed) != 1) return variation;
  const auto setting = std::ranges::find_if(variation.settings, sets_seed);
  if (const auto seed = parse_integer(setting->substr(key.size())); seed && *seed >= 0) {
    variation.seed = *seed;
    variation.settings.erase(setting);
  }
  return variation;
}

Scenario load_for_run(const RunRequest& request, LoadedRun::Demands demands) {
  const bool optional = demands == LoadedRun::Demands::optional;
  if (request.recent == nullptr && !optional) {
    return load_unspelled(request.scenario, {request.settings});
  }
  RecentScenario fresh;
  RecentScenario& loader = request.recent != nullptr ? *request.recent : fresh;
  return loader.load(request.scenario, with_seed_apart(request.settings), optional);
}

/// Gives a better error than a reader's, for a file that it could not make sense of.
void refuse_other_database(const RunRequest& request) {
  const std::string name = request.scenario.string();
  const DatabaseKind kind = database_kind(request.scenario);
  if (kind == DatabaseKind::run) fail_at(name, 0, "this is a run's log, not a scenario");
  if (kind == DatabaseKind::study && !request.replay) {
    fail_at(name, 0,
            "this is a study; choose one of its runs with " + Message::option("replay", {"N"}));
  }
}

}  // namespace

void require_run_output(const RunRequest& request) {
  if (request.output.empty()) return;
  require_no_plugin(request.rules.plugins, request.output);
  require_no_input(request.scenario, request.settings, request.output);
  const OutputFile trial(request.output, request.force);
}

LoadedRun::LoadedRun(const RunRequest& request, Demands demands)
    : must_match_study(request.replay && !request.warmup) {
  if (request.replay && !request.settings.empty()) {
    fail_at(request.scenario.string(), 0,
            "a replay cannot be changed with " + Message::option("set"));
  }
  // The outputs come first, since a large site takes a while to load.
  require_no_plugin(request.rules.plugins, request.report);
  require_no_input(request.scenario, request.settings, request.report);
  require_run_output(request);
  report = {request.report, request.force, {request.scenario, request.output}};
  metrics = {.warmup = warmup_time(request.warmup.value_or(0)), .timelines = report.wanted()};

  const auto registry = load_rules(request.rules);
  try {
    if (request.replay) replay.emplace(request.scenario, *request.replay);
    scenario = replay ? replay->scenario(request.rules.plugins) : load_for_run(request, demands);
  } catch (const InputError&) {
    refuse_other_database(request);
    throw;
  }
  if (replay && !request.warmup) metrics.warmup = warmup_time(replay->warmup());
  require_known_rules(*registry, scenario.planner, request.scenario, request.settings);
  rules = registry->make(scenario.planner);
}

RunResult LoadedRun::conclude(RecordedRun finished, std::optional<RunReader> database,
                              Observer& observer) const {
  const std::chrono::duration<double> took = std::chrono::steady_clock::now() - began;
  if (replay && must_match_study) {
    observer.warn_of_each(replay->differences(figures_of(finished.scenario, finished.audit)));
  }
  // A run adds its own behind those that were given before it.
  const std::vector<std::string>& all = finished.scenario.warnings;
  if (scenario.is_completed_by_run() && all.size() > scenario.warnings.size())
    observer.warn(all.back());
  observer.warn_of_each(warnings_of(finished.audit.metrics));
  return {std::move(finished), std::move(database), metrics.warmup.seconds(), took.count(), report};
}

}  // namespace anchorsim::api
