// Does a study's runs as job arrays on Slurm.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/study/open_study.hpp"
#include "anchorsim/framework/study/slurm_queue.hpp"
#include "anchorsim/framework/study/workers.hpp"

namespace anchorsim {

struct SlurmOptions {
  std::vector<std::string> sbatch;  ///< Passed through, such as "--partition=short".
  /// Given "--task N STEM" and any "--timeout SECONDS" besides, this command calls do_task on a
  /// node.
  std::vector<std::string> task_command;
  std::optional<std::size_t> pack;  ///< Runs in each task. By default, about a minute's worth.
};

/// Everything that it is given must outlive it.
class SlurmCluster {
 public:
  /// `at_once` is the most tasks to run together, or 0 for no limit.
  SlurmCluster(OpenStudy& study, const Registry& registry, const SlurmOptions& options,
               std::size_t at_once, const Watcher& watcher, const Notify& notify);

  /// Returns when each run has a record, or the watcher says to stop; then it cancels its jobs.
  /// Lost tasks are submitted again, until three arrays in a row have finished no run.
  void work_through(std::vector<RunIndex> runs);

 private:
  /// Until no job of this study is in the queue. Absent if the watcher said to stop.
  std::optional<QueueState> wait();
  std::size_t runs_in_a_minute(RunIndex sample) const;
  void submit(const std::string& stem, const std::vector<RunIndex>& runs, std::size_t tasks);

  OpenStudy& study_;
  const Registry& registry_;
  const SlurmOptions& options_;
  std::size_t at_once_;
  const Watcher& watcher_;
  const Notify& notify_;
  SlurmQueue queue_;
};

}  // namespace anchorsim
