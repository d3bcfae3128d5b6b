// Runs a study to its end, on this machine or on Slurm, going on from wherever it stopped.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/run/run.hpp"
#include "anchorsim/framework/study/slurm.hpp"
#include "anchorsim/framework/study/study.hpp"

namespace anchorsim {

struct SweepOptions {
  static constexpr std::size_t max_jobs = 4096;

  std::filesystem::path output;
  bool force = false;  ///< Begin again, whatever the output holds.
  /// Workers at a time. By default one for each core, or as many as Slurm will run.
  std::optional<std::size_t> jobs;
  std::optional<SlurmOptions> slurm;
  std::function<void()> on_start;  ///< Called once the output has been accepted.
  Progress progress;
  Notify notify;
  std::function<bool()> interrupted;  ///< Asked often. Once true, the sweep stops.
};

struct StudyOutcome {
  Study study;
  std::vector<std::string> failures;  ///< Why each variant failed, if it did, as a Message.
  bool complete = false;   ///< Else it was interrupted, and the same call goes on from there.
  double run_seconds = 0;  ///< Real time spent inside the runs of this call, over all workers.
};

/// Throws InputError if the output holds something else. It forks, so call it with no
/// threads but those of Python rules.
StudyOutcome run_study(const StudyPlan& plan, const Registry& registry,
                       const SweepOptions& options);

}  // namespace anchorsim
