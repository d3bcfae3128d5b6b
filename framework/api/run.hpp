// The command `run`: simulates a scenario, logs it, verifies the log and measures it.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/api/inputs.hpp"
#include "anchorsim/framework/api/outputs.hpp"
#include "anchorsim/framework/run/recorded_run.hpp"
#include "anchorsim/framework/twin/recent_scenario.hpp"

namespace anchorsim::api {

struct RunRequest {
  std::filesystem::path scenario;     ///< With `replay`, a study database.
  std::vector<std::string> settings;  ///< Overrides, each as "fleet.count=8".
  RuleSources rules;
  std::optional<double> warmup;
  std::optional<std::size_t> replay;  ///< The number of a study's run, to make again.
  std::filesystem::path output;
  std::filesystem::path report;
  bool force = false;

  /// Without an `output` the log is dropped, unless this is given. A short run's log then stays in
  /// memory, which is much quicker, and any other goes to the file that this names.
  std::function<std::filesystem::path()> temporary_output;
  /// For a caller that makes many runs. Those that differ only in `seed` choose their site once.
  RecentScenario* recent = nullptr;
};

/// The log is in `database` if there is one, and otherwise in `recording`.
struct RunResult : RecordedRun {
  std::optional<RunReader> database;
  double warmup = 0;
  double seconds = 0;  ///< The real time that the command took.
  ReportFile report;
};

RunResult run(const RunRequest& request, Observer& observer);
std::string to_json(const RunResult& result);
void write_report(RunResult& result, Observer& observer);

}  // namespace anchorsim::api
