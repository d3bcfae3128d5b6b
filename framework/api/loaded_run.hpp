// A run that is ready to be simulated: what `run` and SteppedRun have in common.
#pragma once

#include <chrono>
#include <filesystem>
#include <optional>

#include "anchorsim/framework/api/run.hpp"
#include "anchorsim/framework/study/replay.hpp"

namespace anchorsim::api {

/// Throws InputError if the request's output cannot be written, or is one of its inputs.
void require_run_output(const RunRequest& request);

struct LoadedRun {
  enum class Demands { required, optional };

  /// Checks the request, and loads its scenario and its rules. Throws InputError.
  LoadedRun(const RunRequest& request, Demands demands);

  /// Warns of what the finished run shows, and makes the result of it.
  RunResult conclude(RecordedRun finished, std::optional<RunReader> database,
                     Observer& observer) const;

  std::chrono::steady_clock::time_point began = std::chrono::steady_clock::now();
  ReportFile report;
  std::optional<Replay> replay;
  Scenario scenario;
  Rules rules;
  MetricsOptions metrics;
  bool must_match_study = false;  ///< It is a replay, and is measured as the study's run was.
};

}  // namespace anchorsim::api
